<inst
<!-- @accept `<inst‸` `instance` `<instance>` `</instance>` `!<<` -->
