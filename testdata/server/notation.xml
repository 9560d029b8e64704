<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1"><domain name="d" nbValues="4">1..4</domain></domains>
  <variables nbVariables="3">
    <variable name="q1" domain="d"/><variable name="q2" domain="d"/><variable name="q3" domain="d"/>
  </variables>
  <predicates nbPredicates="4">
    <predicate name="queens">
      <parameters>int x int y int k</parameters>
      <!-- @hover `int ‸y` `**parameter**` `number 2 of 3` -->
      <expression><functional>ne(abs(sub(x,y)),k)</functional></expression>
      <!-- @hover `‸abs` `abs(x)` `The magnitude` `|x - y|` -->
      <!-- @hover `<expr‸ession` -->
    </predicate>
    <predicate name="grouping">
      <!-- @hover `name="‸grouping` `x - (y - k) ≤ (x + y) × k + x / (y × 2) ^ 2` `Used by 1 constraint: [c1]` -->
      <parameters>int x int y int k</parameters>
      <expression><functional>le(sub(x,sub(y,k)),add(mul(add(x,y),k),div(x,pow(mul(y,2),2))))</functional></expression>
      <!-- @hover `d‸iv` `toward zero` -->
    </predicate>
    <predicate name="logic">
      <parameters>int x int y</parameters>
      <expression><functional>and(or(and(lt(x,y),and(gt(x,0),gt(y,0))),not(eq(x,1))),iff(true,ge(if(gt(x,y),neg(x),min(x,y)),-9)))</functional></expression>
    </predicate>
    <predicate name="inC">
      <parameters>int x int y</parameters>
      <expression><infix syntax="C">x % 3 != y || x == 1</infix></expression>
      <!-- @hover `‸%` `remainder` `x mod 3` -->
    </predicate>
  </predicates>
  <constraints nbConstraints="8">
    <constraint name="c0" arity="2" scope="q3 q1" reference="queens"><parameters>q1 q3 2</parameters></constraint>
    <!-- @hover `name="‸c0` `|q1 - q3| ≠ 2` -->
    <!-- @hover `q3 ‸2` `|q1 - q3| ≠ 2` -->
    <constraint name="c1" arity="2" scope="q1 q2" reference="grouping"><parameters>q1 -1 q2</parameters></constraint>
    <!-- @hover `name="‸c1` `q1 - (-1 - q2) ≤ (q1 + (-1)) × q2 + q1 / ((-1) × 2) ^ 2` -->
    <constraint name="c2" arity="2" scope="q1 q2" reference="logic"><parameters>q1 q2</parameters></constraint>
    <!-- @hover `name="‸c2` `((q1 < q2 ∧ q1 > 0 ∧ q2 > 0) ∨ ¬(q1 = 1)) ∧ (true ⇔ (if q1 > q2 then -q1 else min(q1, q2)) ≥ -9)` -->
    <constraint name="c3" arity="2" scope="q1 q2" reference="inC"><parameters>q1 q2</parameters></constraint>
    <!-- @hover `name="‸c3` `q1 mod 3 ≠ q2 ∨ q1 = 1` -->
    <constraint name="c4" arity="3" scope="q1 q2 q3" reference="global:weightedSum">
      <!-- @hover `global:‸weighted` `-2 × q1 + q2 - q3 ≤ 5` `The sum of the products` -->
      <parameters>[ {-2 q1} {1 q2} {-1 q3} ] <le/> 5</parameters>
    </constraint>
    <constraint name="c5" arity="3" scope="q1 q2 q3" reference="global:allDifferent"/>
    <!-- @hover `name="‸c5` `allDifferent([q1, q2, q3])` -->
    <constraint name="c6" arity="2" scope="q1 q2" reference="global:cumulative">
      <!-- @hover `name="‸c6` `cumulative([{q1, 1, nil, 1}, {q2, 1, nil, 1}], 2)` -->
      <parameters>[ {q1 1 <nil/> 1} {q2 1 <nil/> 1} ] 2</parameters>
    </constraint>
    <constraint name="c7" arity="2" scope="q1 q2" reference="global:mystery"/>
    <!-- @hover `name="‸c7` `global:mystery(q1, q2)` -->
  </constraints>
</instance>
