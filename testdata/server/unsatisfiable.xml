<!-- Two colours for a triangle. The tail has no part in it. -->
<instance>
  <!-- @lenses `unsatisfiable · explain: xcspls.explain` -->
  <!-- @hover `<‸instance` `These 3 constraints cannot all hold` `(c, a) ∉ differ` -->
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1"><domain name="d" nbValues="2">0 1</domain></domains>
  <variables nbVariables="4">
    <variable name="a" domain="d"/>
    <!-- @diagnostic `name="«a»` `unsatisfiable` `severity=1` -->
    <!-- @related `unsatisfiable` `name="«ab»` `name="«bc»` `name="«ca»` -->
    <!-- @hover `name="‸a` `cannot all hold` `- [ab]: ` `- [bc]: ` `- [ca]: ` `!After filtering` -->
    <!-- @inlay -->
    <variable name="b" domain="d"/><variable name="c" domain="d"/><variable name="t" domain="d"/>
  </variables>
  <relations nbRelations="1">
    <relation name="differ" arity="2" nbTuples="2" semantics="conflicts">0 0|1 1</relation>
  </relations>
  <constraints nbConstraints="4">
    <constraint name="ab" arity="2" scope="a b" reference="differ"/>
    <!-- @diagnostic `name="«ab»` `unsatisfiable-core` -->
    <!-- @hover `name="‸ab` `together with the 2 constraints` `!- [ab]` -->
    <constraint name="tail" arity="2" scope="a t" reference="differ"/>
    <!-- @hover `name="‸tail` `(a, t) ∉ differ` `!Why` -->
    <constraint name="bc" arity="2" scope="b c" reference="differ"/>
    <!-- @diagnostic `name="«bc»` `unsatisfiable-core` -->
    <constraint name="ca" arity="2" scope="c a" reference="differ"/>
    <!-- @diagnostic `name="«ca»` `unsatisfiable-core` -->
  </constraints>
</instance>
