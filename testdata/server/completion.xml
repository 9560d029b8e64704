<instance>
  <presentation format="XCSP 2.1" type=""/>
  <!-- @complete `type="‸"` `CSP` `WCSP` -->
  <domains nbDomains="1">
    <domain name="slots" nbValues="3">0..2</domain>
    <!-- @complete `0..‸2` -->
    <!-- @complete `name="sl‸ots` -->
    <!-- @complete `</domain>‸` `domain` `!variable` -->
    <!-- @accept `<dom‸ain name` `domain` `<domain name="slots" nbValues="3">` -->
    <!-- a <comment -->
    <!-- @complete `<comm‸ent` -->
  </domains>
  <!-- @complete `</domains>‸` `functions` `!domains` `!domain` -->
  <variables nbVariables="3">
    <!-- é😀 --><variable name="ann" domain="sl"/>
    <!-- @accept `domain="s‸l` `slots` `<variable name="ann" domain="slots"/>` -->
    <!-- @complete `/>‸` `variable` -->
    <variable name="bob" />
    <!-- @complete `"bob" ‸` `domain` `!name` -->
    <!-- @accept `"bob" ‸` `domain` `<variable name="bob" domain="$1"/>` -->
    <!-- @complete `<variable ‸name` `name` `domain` -->
    <variable name='cy' domain='slots'/>
    <!-- @complete `domain='‸` `slots` `!ann` -->
  </variables>
  <relations nbRelations="1">
    <relation name="clash" arity="2" nbTuples="1" semantics="">0 0</relation>
    <!-- @complete `semantics="‸` `supports` `conflicts` `soft` -->
    <!-- @complete `0 ‸0` -->
  </relations>
  <predicates nbPredicates="1">
    <predicate name="gap">
      <parameters>int early int late</parameters>
      <!-- @complete `late‸` `int` `!ann` -->
      <expression><functional>le(ad,ea)</functional></expression>
      <!-- @complete `le(ad‸` `early` `late` `add` `if` `true` `!ann` -->
      <!-- @accept `le(a‸d` `add` `le(add($1,$2),ea)` -->
      <!-- @accept `,ea‸` `early` `le(ad,early)<` -->
    </predicate>
  </predicates>
  <constraints nbConstraints="1">
    <constraint name="c0" arity="2" scope="ann  cy" reference="global:all">
      <!-- @complete `scope="ann ‸ cy` `bob` `!ann` `!cy` `!slots` -->
      <!-- @complete `scope="an‸n` `ann` `bob` `!cy` -->
      <!-- @complete `reference="‸` `clash` `gap` `global:allDifferent` `global:element` `!ann` -->
      <!-- @accept `global:al‸l` `global:allDifferent` `reference="global:allDifferent">` -->
      <parameters>[ann ]</parameters>
      <!-- @complete `[ann ‸]` `ann` `cy` `!bob` -->
    </constraint>
  </constraints>
</instance>
