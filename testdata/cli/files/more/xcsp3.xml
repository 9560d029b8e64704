<instance format="XCSP3" type="CSP">
  <variables>
    <var id="x">0..1</var>
  </variables>
</instance>
