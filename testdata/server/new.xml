<?xml version="1.0"?>
<!-- @complete `?>‸` `instance` `!domains` -->
<!-- @hover `‸xml` -->
