<?xml version="1.0" encoding="UTF-8"?>
<!-- In which half hour is each dish cooked? This model has one mistake. -->
<instance>
  <presentation name="dinner" format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="slot" nbValues="4">1..4</domain>
  </domains>
  <variables nbVariables="6">
    <variable name="dough" domain="slot"/>
    <variable name="bread" domain="slot"/>
    <variable name="roast" domain="slot"/>
    <variable name="pie" domain="slot"/>
    <variable name="gravy" domain="slot"/>
    <variable name="salad" domain="slot"/>
  </variables>
  <predicates nbPredicates="2">
    <predicate name="before">
      <parameters>int a int b</parameters>
      <expression><functional>lt(a,b)</functional></expression>
    </predicate>
    <predicate name="apart">
      <parameters>int a int b</parameters>
      <expression><functional>ne(a,b)</functional></expression>
    </predicate>
  </predicates>
  <constraints nbConstraints="11">
    <constraint name="rise" arity="2" scope="dough bread" reference="before"><parameters>dough bread</parameters></constraint>
    <constraint name="crust" arity="2" scope="dough pie" reference="before"><parameters>dough pie</parameters></constraint>
    <constraint name="juices" arity="2" scope="roast gravy" reference="before"><parameters>gravy roast</parameters></constraint>
    <constraint name="croutons" arity="2" scope="bread salad" reference="before"><parameters>bread salad</parameters></constraint>
    <constraint name="cool" arity="2" scope="pie salad" reference="before"><parameters>pie salad</parameters></constraint>
    <constraint name="rest" arity="2" scope="roast salad" reference="before"><parameters>roast salad</parameters></constraint>
    <constraint name="oven1" arity="2" scope="bread roast" reference="apart"><parameters>bread roast</parameters></constraint>
    <constraint name="oven2" arity="2" scope="bread pie" reference="apart"><parameters>bread pie</parameters></constraint>
    <constraint name="oven3" arity="2" scope="roast pie" reference="apart"><parameters>roast pie</parameters></constraint>
    <constraint name="bowl" arity="2" scope="dough salad" reference="apart"><parameters>dough salad</parameters></constraint>
    <constraint name="whisk" arity="2" scope="dough gravy" reference="apart"><parameters>dough gravy</parameters></constraint>
  </constraints>
</instance>
