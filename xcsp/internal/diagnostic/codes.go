package diagnostic

// The codes of validation. docs/diagnostics.md gives an example of each.
const (
	// The document.
	CodeMalformedXML    = "malformed-xml"
	CodePastedCharacter = "pasted-character"
	CodeSizeLimit       = "size-limit"
	CodeNestingLimit    = "nesting-limit"
	codeTooMany         = "too-many-diagnostics"
	CodeXCSP3           = "xcsp3"
	CodeNotFiltered     = "not-filtered"

	// Elements and attributes.
	CodeUnknownElement   = "unknown-element"
	CodeMisplacedElement = "misplaced-element"
	CodeMissingElement   = "missing-element"
	CodeDuplicateElement = "duplicate-element"
	CodeSectionOrder     = "section-order"
	CodeStrayText        = "stray-text"
	CodeUnknownAttribute = "unknown-attribute"
	CodeMissingAttribute = "missing-attribute"
	CodeInvalidAttribute = "invalid-attribute"
	CodeWrongCount       = "wrong-count"
	CodeMissingCount     = "missing-count"
	CodeWrongSolution    = "wrong-solution"

	// Names.
	CodeInvalidName      = "invalid-name"
	CodeDuplicateName    = "duplicate-name"
	CodeUndefinedName    = "undefined-name"
	CodeUnusedDefinition = "unused-definition"

	// Domains and relations.
	CodeInvalidValue       = "invalid-value"
	CodeEmptyDomain        = "empty-domain"
	CodeUnsortedValues     = "unsorted-values"
	CodeTupleLength        = "tuple-length"
	CodeTupleSeparator     = "tuple-separator"
	CodeUnsortedTuples     = "unsorted-tuples"
	CodeDuplicateTuple     = "duplicate-tuple"
	CodeTupleOutsideDomain = "tuple-outside-domain"
	CodeInvalidCost        = "invalid-cost"
	CodeUndeclaredWCSP     = "undeclared-wcsp"

	// Predicates and functions.
	CodeInvalidFormal     = "invalid-formal"
	CodeUnusedFormal      = "unused-formal"
	CodeInvalidExpression = "invalid-expression"
	CodeTypeMismatch      = "type-mismatch"
	CodeNotationsDiffer   = "notations-differ"

	// Constraints.
	CodeInvalidScope        = "invalid-scope"
	CodeArityMismatch       = "arity-mismatch"
	CodeInvalidParameters   = "invalid-parameters"
	CodeUnusedScopeVariable = "unused-scope-variable"
	CodeUnknownGlobal       = "unknown-global"
	CodeInvalidBlock        = "invalid-block"
)
