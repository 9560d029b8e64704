<instance>
  <presentation name="V2" format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="a$b" nbValues="3">0..2</domain>
  </domains>
  <variables nbVariables="2">
    <variable name="V0" domain="a$b"/>
    <variable name="V1" domain="a$b"/>
    <va
    <!-- @accept `<va‸` `variable` `<variable name="${1:V3}" domain="${2:a&#36;b}"/>` `!<<` -->
  </variables>
  <predicates nbPredicates="1">
    <predicate name="gap">
      <parameters>int a int b int p</parameters>
      <!-- @signature `int a ‸` -->
      <expression><functional>le(add(a, p),if(eq(a,0),b,1))</functional><infix syntax="C">min((a + p), b) &lt;= b</infix></expression>
      <!-- @signature `le(‸add` `le(«x»,y)` -->
      <!-- @signature `add(a, ‸p` `add(x,«y»)` -->
      <!-- @signature `p)‸,if` `le(«x»,y)` -->
      <!-- @signature `0),b‸,1` `if(p,«x»,y)` -->
      <!-- @signature `1))‸<` -->
      <!-- @signature `min((a + ‸p` `min(«x»,y)` -->
    </predicate>
  </predicates>
  <constraints nbConstraints="5">
    <constraint name="c1" arity="2" scope="V1 V0" reference=""/>
    <!-- @accept `reference="‸"` `gap` `reference="gap">
      <parameters>V1 V0 p</parameters>
    </constraint>` -->
    <!-- @accept `reference="‸"` `global:weightedSum` `<parameters>[ {1 V1} {1 V0} ] <eq/> integer</parameters>` -->
    <!-- @close `reference=""/>‸` -->
    <constraint name="c2" arity="2" scope="V0 V1" reference="gap"><parameters>V0 <var name="V1"></var> 1 </parameters></constraint>
    <!-- @accept `reference="g‸ap` `global:allDifferent` `"global:allDifferent"><parameters>V0 <var` `![ V0` -->
    <!-- @signature `<parameters>‸V0` `gap(«a» b p)` -->
    <!-- @signature `V0‸ <var` `gap(«a» b p)` -->
    <!-- @signature `V0 ‸<var` `gap(a «b» p)` -->
    <!-- @signature `</var> ‸1` `gap(a b «p»)` -->
    <!-- @signature `1 ‸</` `gap(a b p)` -->
    <!-- @close `reference="gap">‸` -->
    <!-- @close `</constraint>‸` -->
    <constraint name="c3" arity="2" scope="V0 V1" reference="global:weightedSum"><parameters>[{2 V0} {1 V1}]<le/>3</parameters></constraint>
    <!-- @signature `V0} ‸{1` `weightedSum(«[ {coef var} ... ]» comparison integer)` -->
    <!-- @signature `<le/>3‸` `weightedSum([ {coef var} ... ] comparison «integer»)` -->
    <constraint name="c>4" arity="2" scope="V0 V1" reference="gap">
    <!-- @close `reference="gap">‸` `</constraint>` -->
    <!-- @close `name="c>‸` -->
    <constraint name="c5" arity="1" scope="V0" reference="global:allDifferent"><parameters><list><list></list></parameters></constraint>
    <!-- @close `<list><list>‸` `</list>` -->
    <!-- a <comment> -->
    <!-- @close `<comment>‸` -->
    <con
    <!-- @accept `<con‸` `constraint` `<constraint name="${1:c6}" arity="2" scope="$2" reference="$3"/>` -->
  </constraints>
</instance>
