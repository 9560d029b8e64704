<project>
  <!-- @complete `<project>‸` -->
  <variable name="x" domain="d"/>
  <!-- @complete `domain="‸` -->
  <!-- @hover `name="‸x` -->
  <!-- @tokens -->
</project>
<!-- @outline -->
<!-- @folds -->
<!-- @lenses -->
