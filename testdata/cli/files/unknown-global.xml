<?xml version="1.0" encoding="UTF-8"?>
<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="node" nbValues="3">1..3</domain>
  </domains>
  <variables nbVariables="3">
    <variable name="x" domain="node"/>
    <variable name="y" domain="node"/>
    <variable name="z" domain="node"/>
  </variables>
  <constraints nbConstraints="1">
    <constraint name="tour" arity="3" scope="x y z" reference="global:roundTrip">
      <parameters>[ x y z ]</parameters>
    </constraint>
  </constraints>
</instance>
