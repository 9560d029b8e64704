package xcsp

// The codes of validation. docs/diagnostics.md gives an example of each.
const (
	// The document.
	codeMalformedXML = "malformed-xml"
	codeSizeLimit    = "size-limit"
	codeNestingLimit = "nesting-limit"
	codeTooMany      = "too-many-diagnostics"
	codeXCSP3        = "xcsp3"
	codeNotFiltered  = "not-filtered"

	// Elements and attributes.
	codeUnknownElement   = "unknown-element"
	codeMisplacedElement = "misplaced-element"
	codeMissingElement   = "missing-element"
	codeDuplicateElement = "duplicate-element"
	codeSectionOrder     = "section-order"
	codeStrayText        = "stray-text"
	codeUnknownAttribute = "unknown-attribute"
	codeMissingAttribute = "missing-attribute"
	codeInvalidAttribute = "invalid-attribute"
	codeWrongCount       = "wrong-count"
	codeMissingCount     = "missing-count"
	codeWrongSolution    = "wrong-solution"

	// Names.
	codeInvalidName      = "invalid-name"
	codeDuplicateName    = "duplicate-name"
	codeUndefinedName    = "undefined-name"
	codeUnusedDefinition = "unused-definition"

	// Domains and relations.
	codeInvalidValue       = "invalid-value"
	codeEmptyDomain        = "empty-domain"
	codeUnsortedValues     = "unsorted-values"
	codeTupleLength        = "tuple-length"
	codeTupleSeparator     = "tuple-separator"
	codeUnsortedTuples     = "unsorted-tuples"
	codeDuplicateTuple     = "duplicate-tuple"
	codeTupleOutsideDomain = "tuple-outside-domain"
	codeInvalidCost        = "invalid-cost"
	codeUndeclaredWCSP     = "undeclared-wcsp"

	// Predicates and functions.
	codeInvalidFormal     = "invalid-formal"
	codeUnusedFormal      = "unused-formal"
	codeInvalidExpression = "invalid-expression"
	codeTypeMismatch      = "type-mismatch"
	codeNotationsDiffer   = "notations-differ"

	// Constraints.
	codeInvalidScope        = "invalid-scope"
	codeArityMismatch       = "arity-mismatch"
	codeInvalidParameters   = "invalid-parameters"
	codeUnusedScopeVariable = "unused-scope-variable"
	codeUnknownGlobal       = "unknown-global"
	codeInvalidBlock        = "invalid-block"
)
