<!-- x and y share 0 and 1 between them, so z has neither. The unary constraint takes 3. -->
<instance>
  <!-- @lenses `Fix all · 5 of 8 values and 6 of 14 tuples left: xcspls.fixAll` `Find a solution: xcspls.solve` -->
  <!-- @hover `<inst‸ance` `5 of 8 values` -->
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="2">
    <domain name="two" nbValues="2">0 1</domain>
    <!-- @hover `>‸0 1` `1 value of domain` `!Filtering takes` -->
    <!-- é😀 --><domain name="four" nbValues="4">0 1..3</domain>
    <!-- @diagnostic `>«0» 1` `dead-value` `severity=4` `tags=[1]` -->
    <!-- @diagnostic ` «1»..3` `dead-value` -->
    <!-- @diagnostic `..«3»` `dead-value` -->
    <!-- @hover `‸1..3` `Filtering takes 1 from [z].` `Suppose z = 1.` `[xz]` `[yz]` `[xy]` `![low]` -->
    <!-- @hover `1..‸3` `Filtering takes 3 from [z].` `[low]` `!Suppose` -->
    <!-- @hover `name="‸four` `` **domain** `four` = `0..3` (4 values) `` `Used by 1 variable: [z]` -->
  </domains>
  <variables nbVariables="3">
    <variable name="x" domain="two"/>
    <!-- @inlay -->
    <!-- @hover `name="‸x` `2 of 2 left` `Degree 2: [xy], [xz]` `!Why` -->
    <variable name="y" domain="two"/>
    <!-- é😀 --><variable name="z" domain="four"/>
    <!-- @diagnostic `name="«z»` `singleton-inconsistent-value` `z must be 2: trying 0..1 empties y` `severity=2` -->
    <!-- @diagnostic `name="«z»` `arc-inconsistent-value` `z cannot be 3` `severity=3` -->
    <!-- @fix `name="‸z` `Remove 0..1 from z` `é😀 --` `name="four" nbValues="2">2..3<` -->
    <!-- @fix `name="z‸"` `Remove 3 from z` `name="four" nbValues="3">0 1..2<` -->
    <!-- @inlay `1 of 4 left` -->
    <!-- @hover `name="‸z` `z = 0 is in no solution` `!cut short` -->
  </variables>
  <relations nbRelations="2">
    <relation name="differ" arity="2" nbTuples="2" semantics="conflicts">0 0|1 1</relation>
    <relation name="notThree" arity="1" nbTuples="3" semantics="supports">0|1|2</relation>
    <!-- @diagnostic `>«0»|` `dead-tuple` `tags=[1]` -->
    <!-- @diagnostic `|«1»|` `dead-tuple` -->
    <!-- @hover `|‸1|` `This tuple is in no solution for [low].` `Suppose z = 1.` -->
    <!-- @hover `|‸2` `` `z = 2` in [low] `` `!Why` -->
  </relations>
  <constraints nbConstraints="4">
    <constraint name="xy" arity="2" scope="x y" reference="differ"/>
    <constraint name="xz" arity="2" scope="x z" reference="differ"/>
    <!-- @hover `scope="x ‸z` `` `z` in `four` = `0..3` (4 values) `` `` After filtering (scdc): `2` (1 of 4 left) `` `Degree 3` -->
    <constraint name="yz" arity="2" scope="y z" reference="differ"/>
    <constraint name="low" arity="1" scope="z" reference="notThree"/>
  </constraints>
</instance>
