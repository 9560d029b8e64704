<!-- a = c = b, so ab loses the three pairs off the diagonal. xy loses none. -->
<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="d" nbValues="3">0..2</domain>
  </domains>
  <variables nbVariables="5">
    <variable name="a" domain="d"/><variable name="b" domain="d"/><variable name="c" domain="d"/>
    <variable name="x" domain="d"/><variable name="y" domain="d"/>
  </variables>
  <relations nbRelations="2">
    <relation name="up" arity="2" nbTuples="6" semantics="supports">0 0|0 1|0 2|1 1|1 2|2 2</relation>
    <!-- @hover `name="‸up` `6 allowed tuples of arity 2` `Used by 2 constraints: [ab], [xy]` `Tightness 33.3%` -->
    <!-- @hover `|1 ‸1|` `Value 2 of 2 in tuple 4` `` `b = 1` in [ab] `` `` `x = 1` in [xy] `` `!Why` -->
    <!-- @hover `|1 ‸2|` `This tuple is in no solution for [ab].` `a = 1 with b = 2 is in no solution` `[ac]` `[bc]` -->
    <!-- @hover `|‸2 2` `` `a = 2` in [ab] `` `` `y = 2` in [xy] `` -->
    <relation name="same" arity="2" nbTuples="6" semantics="conflicts">0 1|0 2|1 0|1 2|2 0|2 1</relation>
    <!-- @hover `<rel‸ation` `6 forbidden tuples` `Tightness 66.7%` -->
  </relations>
  <constraints nbConstraints="4">
    <constraint name="ab" arity="2" scope="a b" reference="up"/>
    <!-- @diagnostic `name="«ab»` `removable-tuples` `3 pairs` `severity=3` -->
    <!-- @hover `name="‸ab` `0 # x x
1 . # x
2 . . #` `a = 0 with b = 1 is in no solution` -->
    <!-- @fix `name="a‸b` `Remove 3 tuples` `>0 0|1 1|2 2<` `>0 0|0 1|0 2|1 1|1 2|2 2<` `nbRelations="3"` -->
    <constraint name="bc" arity="2" scope="b c" reference="same"/>
    <!-- @hover `ari‸ty` `(b, c) ∉ same` -->
    <constraint name="ac" arity="2" scope="a c" reference="same"/>
    <constraint name="xy" arity="2" scope="y x" reference="up"/>
    <!-- @hover `name="‸xy` `(y, x) ∈ up` `y down, x across
  0 1 2
0 # # #
1 . # #
2 . . #
# allowed   . forbidden   x removable` `!Why` -->
  </constraints>
</instance>
