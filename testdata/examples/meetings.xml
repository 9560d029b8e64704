<?xml version="1.0" encoding="UTF-8"?>
<!-- At what hour does each of five meetings start? -->
<instance>
  <presentation name="meetings" format="XCSP 2.1"/>
  <domains nbDomains="4">
    <domain name="early" nbValues="2">9..10</domain>
    <domain name="morning" nbValues="4">9..12</domain>
    <domain name="midday" nbValues="3">12..14</domain>
    <domain name="afternoon" nbValues="3">13..15</domain>
  </domains>
  <variables nbVariables="5">
    <variable name="standup" domain="early"/>
    <variable name="planning" domain="early"/>
    <variable name="review" domain="morning"/>
    <variable name="demo" domain="midday"/>
    <variable name="retro" domain="afternoon"/>
  </variables>
  <relations nbRelations="1">
    <relation name="roomFree" arity="2" nbTuples="8" semantics="supports">
      9 13|10 13|11 13|11 14|11 15|12 13|12 14|12 15
    </relation>
  </relations>
  <predicates nbPredicates="2">
    <predicate name="apart">
      <parameters>int a int b</parameters>
      <expression><functional>ne(a,b)</functional></expression>
    </predicate>
    <predicate name="before">
      <parameters>int a int b</parameters>
      <expression><functional>lt(a,b)</functional></expression>
    </predicate>
  </predicates>
  <constraints nbConstraints="6">
    <constraint name="sameTeam" arity="2" scope="standup planning" reference="apart">
      <parameters>standup planning</parameters>
    </constraint>
    <constraint name="sameHost" arity="2" scope="standup review" reference="apart">
      <parameters>standup review</parameters>
    </constraint>
    <constraint name="sameScreen" arity="2" scope="planning review" reference="apart">
      <parameters>planning review</parameters>
    </constraint>
    <constraint name="reviewFirst" arity="2" scope="review demo" reference="before">
      <parameters>review demo</parameters>
    </constraint>
    <constraint name="retroLast" arity="2" scope="demo retro" reference="before">
      <parameters>demo retro</parameters>
    </constraint>
    <constraint name="booking" arity="2" scope="review retro" reference="roomFree"/>
  </constraints>
</instance>
