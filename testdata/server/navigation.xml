<instance>
  <presentation name="model" format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="d" nbValues="3">0..2</domain>
    <!-- @references `name="‸d` `<domain name="«d»"` `name="a" domain="«d»` `name="ab" domain="«d»` -->
    <!-- @refuse `name="‸d` `ab` `the variable on line 7 has that name` -->
    <!-- @refuse `name="‸d` `model` `the instance on line 2` -->
    <!-- @refuse `name="‸d` `c1` `the constraint on line` -->
    <!-- @refuse `name="‸d` `a b` `letters, digits` -->
    <!-- @refuse `name="‸d` `x"` `letters, digits` -->
    <!-- @refuse `name="‸d` `1x` `letters, digits` -->
    <!-- @refuse `nbVal‸ues` `x` `no declared name` -->
  </domains>
  <variables nbVariables="2">
    <!-- é😀 --><variable name="a" domain="d"/><variable name="ab" domain="d"/>
    <!-- @definition `domain="‸d` `<domain name="«d»"` -->
    <!-- @definition `<vari‸able` -->
    <!-- @rename `name="a‸"` `<variable name="«a»"` `scope="«a» ab" reference="r"` `scope="ab «a»"` `<parameters>ab «a» 1`
         `scope="«a» ab" reference="global` `{2 «a»}` -->
    <!-- @tokens `a:variable*` `d:type` `ab:variable*` `d:type` -->
  </variables>
  <relations nbRelations="1">
    <relation name="r" arity="2" nbTuples="1" semantics="conflicts">0 0</relation>
    <!-- @highlights `name="‸r` `name="«r»"` `reference="«r»"` -->
  </relations>
  <predicates nbPredicates="1">
    <predicate name="gap">
      <!-- @rename `name="g‸ap` `name="«gap»"` `reference="«gap»"` -->
      <parameters>int a int b int k</parameters>
      <!-- @rename `int ‸a` `int «a» int` `sub(«a»,b)` `<postfix>«a» b` -->
      <!-- @refuse `int ‸a` `k` `the parameter on line` -->
      <!-- @refuse `int ‸a` `add` `has a meaning` -->
      <expression>
        <functional>or(false,ne(abs(sub(a,b)),add(k,10)))</functional>
        <!-- @definition `add(‸k` `int «k»<` -->
        <!-- @tokens `or:operator` `false:keyword` `ne:operator` `abs:operator` `sub:operator` `a:parameter` `b:parameter`
             `add:operator` `k:parameter` `10:number` -->
        <postfix>a b sub abs k 10 add ne</postfix>
      </expression>
    </predicate>
  </predicates>
  <constraints nbConstraints="3">
    <constraint name="c0" arity="2" scope="a ab" reference="r"/>
    <!-- @definition `scope="a a‸b` `<variable name="«ab»"` -->
    <!-- @definition `reference="‸r` `<relation name="«r»"` -->
    <!-- @tokens `c0:property*` `a:variable` `ab:variable` `r:struct` -->
    <constraint name="c1" arity="2" scope="ab a" reference="gap">
      <parameters>ab a 1</parameters>
      <!-- @definition `ab ‸a` `<variable name="«a»"` -->
    </constraint>
    <constraint name="c2" arity="2" scope="a ab" reference="global:weightedSum">
      <!-- @tokens `c2:property*` `a:variable` `ab:variable` `global:weightedSum:function` -->
      <parameters>[ {2 a} {/coef -1 /var ab} ] <le/> 4</parameters>
      <!-- @definition `/var ‸ab` `<variable name="«ab»"` -->
    </constraint>
  </constraints>
</instance>
<!-- @outline `presentation model` `domains` `- d` `variables` `- a d` `- ab d` `relations` `- r conflicts` `predicates` `- gap`
     `constraints` `- c0 r: a ab` `- c1 gap: ab a` `- c2 global:weightedSum: a ab` -->
<!-- @folds `<instance> … </constraints>` `<domains … <domain` `<variables … <!--` `<relations … <relation`
     `<predicates … </predicate>` `<predicate … </expression>` `<expression> … <postfix>a` `<constraints … </constraint>`
     `<constraint … <parameters>ab` `<constraint … <parameters>[` -->
