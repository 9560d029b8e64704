<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1">
    <!-- é😀 --><domain name="slots" nbValues="4">0..2</domain>
    <!-- @fix `nbValues="‸4` `3` `é😀 --` `<domain name="slots" nbValues="3">0..2<` -->
  </domains>
  <variables nbVariables="2">
    <variable name="x" domain="slots"/>
    <!-- é😀 --><variable name="y" domain="slost"/>
    <!-- @fix `slo‸st` `slots` `<variable name="y" domain="slots"/>` -->
  </variables>
  <constraints nbConstraints="1">
    <constraint name="c" arity="2" scope="x y" reference="global:allDifferent"/>
  </constraints>
</instance>
