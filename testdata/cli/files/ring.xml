<?xml version="1.0" encoding="UTF-8"?>
<!-- Three countries that all touch, and two colours. The island is not to blame. -->
<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="colour" nbValues="2">0..1</domain>
  </domains>
  <variables nbVariables="4">
    <variable name="north" domain="colour"/>
    <variable name="east" domain="colour"/>
    <variable name="west" domain="colour"/>
    <variable name="island" domain="colour"/>
  </variables>
  <relations nbRelations="1">
    <relation name="differ" arity="2" nbTuples="2" semantics="conflicts">0 0|1 1</relation>
  </relations>
  <constraints nbConstraints="4">
    <constraint name="ridge" arity="2" scope="north east" reference="differ"/>
    <constraint name="river" arity="2" scope="east west" reference="differ"/>
    <constraint name="bridge" arity="2" scope="west island" reference="differ"/>
    <constraint name="forest" arity="2" scope="north west" reference="differ"/>
  </constraints>
</instance>
