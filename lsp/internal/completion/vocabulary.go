package completion

// This file is what completion knows of the format's elements and attributes.

type elementInfo struct {
	children   []string
	attributes []string
	summary    string
	snippet    string // Empty for a plain pair of tags. See [completer.fitted]. A count is no tab stop: tidy corrects it.
}

const (
	presentationSnippet = `<presentation name="${1:model}" format="XCSP 2.1"/>`

	instanceSnippet = `<instance>
	` + presentationSnippet + `
	<domains nbDomains="1">
		<domain name="${2:D0}" nbValues="3">1..3</domain>
	</domains>
	<variables nbVariables="2">
		<variable name="${3:x}" domain="${2:D0}"/>
		<variable name="${4:y}" domain="${2:D0}"/>
	</variables>
	<predicates nbPredicates="1">
		<predicate name="${5:differ}">
			<parameters>int a int b</parameters>
			<expression><functional>${6:ne(a,b)}</functional></expression>
		</predicate>
	</predicates>
	<constraints nbConstraints="1">
		<constraint name="C0" arity="2" scope="${3:x} ${4:y}" reference="${5:differ}">
			<parameters>${3:x} ${4:y}</parameters>
		</constraint>
	</constraints>
</instance>`
)

func section(child, count, summary string) elementInfo {
	return elementInfo{
		children:   []string{child},
		attributes: []string{count},
		summary:    summary,
		snippet:    "<" + child + "s " + count + "=\"1\">\n\t$0\n</" + child + "s>",
	}
}

var vocabulary = map[string]elementInfo{
	"instance": {
		children: []string{"presentation", "domains", "variables", "relations", "predicates", "functions", "constraints", "quantification"},
		summary:  "A new XCSP 2.1 instance",
		snippet:  instanceSnippet,
	},
	"presentation": {
		attributes: []string{"name", "format", "type", "maxConstraintArity", "nbSolutions", "solution", "minViolatedConstraints"},
		summary:    "The name, format and type of the instance",
		snippet:    presentationSnippet,
	},
	"domains":    section("domain", "nbDomains", "The sets of values"),
	"variables":  section("variable", "nbVariables", "The variables"),
	"relations":  section("relation", "nbRelations", "The tables of tuples"),
	"predicates": section("predicate", "nbPredicates", "The Boolean expressions"),
	"functions":  section("function", "nbFunctions", "The cost expressions of a WCSP"),
	"constraints": {
		children:   []string{"constraint"},
		attributes: []string{"nbConstraints", "maximalCost", "initialCost"},
		summary:    "The constraints",
		snippet:    section("constraint", "nbConstraints", "").snippet,
	},
	"quantification": {
		children:   []string{"block"},
		attributes: []string{"nbBlocks"},
		summary:    "The quantifiers of a QCSP, outermost first",
		snippet:    "<quantification nbBlocks=\"1\">\n\t$0\n</quantification>",
	},
	"domain": {
		attributes: []string{"name", "nbValues"},
		summary:    "Integers and intervals",
		snippet:    `<domain name="${1:$NAME}" nbValues="10">${2:0..9}</domain>`,
	},
	"variable": {
		attributes: []string{"name", "domain"},
		summary:    "A variable and its domain",
		snippet:    `<variable name="${1:$NAME}" domain="$DOMAIN"/>`,
	},
	"relation": {
		attributes: []string{"name", "arity", "nbTuples", "semantics", "defaultCost"},
		summary:    "Allowed, forbidden or weighted tuples",
		snippet:    `<relation name="${1:$NAME}" arity="2" nbTuples="2" semantics="${2|supports,conflicts|}">${3:0 0|1 1}</relation>`,
	},
	"predicate": {
		children:   []string{"parameters", "expression"},
		attributes: []string{"name"},
		summary:    "A Boolean expression over parameters",
		snippet: `<predicate name="${1:$NAME}">
	<parameters>${2:int a int b}</parameters>
	<expression><functional>${3:ne(a,b)}</functional></expression>
</predicate>`,
	},
	"function": {
		children:   []string{"parameters", "expression"},
		attributes: []string{"name", "return"},
		summary:    "A cost as an expression over parameters",
		snippet: `<function name="${1:$NAME}" return="int">
	<parameters>${2:int a int b}</parameters>
	<expression><functional>${3:abs(sub(a,b))}</functional></expression>
</function>`,
	},
	"constraint": {
		children:   []string{"parameters"},
		attributes: []string{"name", "arity", "scope", "reference"},
		summary:    "A relation, predicate or global applied to variables",
		snippet:    `<constraint name="${1:$NAME}" arity="2" scope="$2" reference="$3"/>`,
	},
	"block": {
		children:   []string{"constraint"},
		attributes: []string{"quantifier", "scope"},
		summary:    "Variables under one quantifier",
		snippet:    `<block quantifier="${1|exists,forall|}" scope="$2"/>`,
	},
	"parameters": {summary: "Formal parameters, or the arguments of a constraint"},
	"expression": {
		children: []string{"functional", "postfix", "infix", "math"},
		summary:  "The formula, in one notation or more",
		snippet:  "<expression><functional>$0</functional></expression>",
	},
	"functional": {summary: "Such as ne(a,add(b,1))"},
	"postfix":    {summary: "Such as a b 1 add ne"},
	"infix":      {attributes: []string{"syntax"}, summary: "Such as a != b + 1", snippet: `<infix syntax="C">$0</infix>`},
	"math":       {summary: "Content MathML"},
}

// attributeValues are the choices for the attributes that have few.
var attributeValues = map[string][]string{
	"presentation format": {"XCSP 2.1"},
	"presentation type":   {"CSP", "WCSP", "QCSP", "QCSP+"},
	"relation semantics":  {"supports", "conflicts", "soft"},
	"function return":     {"int"},
	"parameter type":      {"int"},
	"block quantifier":    {"exists", "forall"},
	"infix syntax":        {"C"},
}
