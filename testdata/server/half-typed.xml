<instance>
  <!-- @lenses `Not filtered until the errors are mended: xcspls.analyze` -->
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="d" nbValues="3">0..2</domain>
    <dom>
    <!-- @accept `<dom‸>` `domain` `</domain>
    <domain name="${1:D0}" nbValues="10">${2:0..9}</domain>
  </domains>` -->
  </domains>
  <variables nbVariables="2">
    <variable name="x" domain="d"/>
    <
    <!-- @complete `<‸` `variable` `!domain` -->
    <variable name="w" domain="
    <!-- @complete `domain="‸` `d` -->
    <variable name="y" domain="d"/>
    <!-- @definition `domain="‸d` `<domain name="«d»"` -->
    <!-- @rename `name="‸y` `name="«y»"` `scope="x «y» ghost` `<parameters>x «y»` `"e" scope="x «y»` -->
    <variable name="v" dom
    <!-- @accept `"v" dom‸` `domain` `<variable name="v" domain="$1"
` -->
  </variables>
  <predicates nbPredicates="1">
    <predicate name="p">
      <parameters>int a int b</parameters>
      <expression><functional>ne(a,add(b,</functional></expression>
      <!-- @complete `add(b,‸` `a` `b` `mul` -->
      <!-- @definition `add(‸b` `int «b»<` -->
    </predicate>
  </predicates>
  <rel
  <!-- @accept `<rel‸` `relations` `  <relations nbRelations="1">` -->
  <constraints nbConstraints="1">
    <constraint name="c" arity="2" scope="x y ghost" reference="p">
      <!-- @hover `scope="‸x` `` `x` in `d` = `0..2` `` `Degree 2` `!After filtering` -->
      <!-- @definition `‸ghost` -->
      <parameters>x y</par
      <!-- @accept `</par‸` `parameters>` `<parameters>x y</parameters>
` -->
    </constraint>
    <constraint name="e" scope="x y
    <!-- @complete `scope="x y‸` `y` `!x` -->
