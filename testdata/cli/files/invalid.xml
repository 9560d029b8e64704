<?xml version="1.0" encoding="UTF-8"?>
<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="1">
    <domain name="bit" nbValues="3">0..1</domain>
  </domains>
  <variables nbVariables="2">
    <variable name="x" domain="bit"/>
    <!-- é😀 --><variable name="y" domain="bti"/>
  </variables>
  <constraints nbConstraints="0"/>
</instance>
