<instance>
  <!-- @solve `Solution found` `x = 1, y = 2` -->
  <!-- @lenses `Fix all · 2 of 4 values and 1 of 1 tuple left: xcspls.fixAll` `Solution found · hide: xcspls.cancelSolve` `Next solution: xcspls.nextSolution` -->
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1"><domain name="d" nbValues="2">1..2</domain></domains>
  <variables nbVariables="2">
    <variable name="x" domain="d"/>
    <!-- @inlay `= 1` -->
    <variable name="y" domain="d"/>
    <!-- @inlay `= 2` -->
    <!-- @hover `name="‸y` `In the solution found: 2` -->
  </variables>
  <relations nbRelations="1">
    <relation name="less" arity="2" nbTuples="1" semantics="supports">1 2</relation>
  </relations>
  <constraints nbConstraints="1">
    <constraint name="c" arity="2" scope="x y" reference="less"/>
  </constraints>
</instance>
