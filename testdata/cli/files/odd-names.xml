<?xml version="1.0" encoding="UTF-8"?>
<!-- Names that mean something in Graphviz, Markdown or XML. -->
<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="2">
    <domain name="two" nbValues="2">0..1</domain>
    <domain name="three" nbValues="3">0..2</domain>
  </domains>
  <variables nbVariables="3">
    <variable name="*x*" domain="two"/>
    <variable name="`y`\N" domain="two"/>
    <variable name="_z_=" domain="three"/>
  </variables>
  <relations nbRelations="1">
    <relation name="differ" arity="2" nbTuples="2" semantics="conflicts">0 0|1 1</relation>
  </relations>
  <constraints nbConstraints="3">
    <constraint name="&lt;b&gt;&quot;one&quot;&lt;/b&gt;" arity="2" scope="*x* `y`\N" reference="differ"/>
    <constraint name="[two](x)" arity="2" scope="*x* _z_=" reference="differ"/>
    <constraint name="**&amp;amp;**" arity="2" scope="`y`\N _z_=" reference="differ"/>
  </constraints>
</instance>
