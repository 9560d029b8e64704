package syntax

import (
	"strings"

	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

// contentKind is what an element holds.
type contentKind int

// The kinds of content.
const (
	HoldsElements contentKind = iota // Text there is stray.
	holdsProse                       // Any text, and elements that list it as a parent.
	HoldsData                        // Text and tagged notation, which the reader of the parent checks.
	HoldsAnything                    // Not looked into.
)

// Rule describes an element of the format.
type Rule struct {
	Parents []string // None for the tagged notation, which stands in data.
	Content contentKind
	// The attributes. Those in checked are optional, or missed with a message of their own.
	Required, Checked []string
	FrodoAttributes   []string
	// Open is true if FRODO and XDisCSP put attributes of their own here.
	Open      bool
	FrodoOnly bool
	// What only a dialect with agents has, and what only XDisCSP has.
	DistributedOnly, XDisCSPOnly bool
	Single                       bool // A second one in the same parent is an error.
}

// Section describes a list of items.
type Section struct {
	Name, Item, Count string
	Mandatory         bool
}

// Sections are all the lists of items.
var Sections = []Section{
	{"agents", "agent", "nbAgents", false},
	{"domains", "domain", "nbDomains", true},
	{"variables", "variable", "nbVariables", true},
	{"relations", "relation", "nbRelations", false},
	{"probabilities", "probability", "nbProbabilities", false},
	{"predicates", "predicate", "nbPredicates", false},
	{"functions", "function", "nbFunctions", false},
	{"constraints", "constraint", "nbConstraints", true},
	{"quantification", "block", "nbBlocks", false},
}

// Vocabulary gives the rule of each element.
var Vocabulary = func() map[string]*Rule {
	list := strings.Fields
	rules := map[string]*Rule{
		"instance":  {Parents: list("(document)")},
		"extension": {Content: HoldsAnything},
		"presentation": {
			Parents: list("instance"), Content: holdsProse, Single: true, FrodoAttributes: list("maximize"), Open: true,
			Checked: list(`format name type maxConstraintArity nbSolutions solution
				minViolatedConstraints maxSatisfiableConstraints`),
		},
		"stats":    {Parents: list("presentation"), Content: HoldsAnything, FrodoOnly: true},
		"agent":    {Parents: list("agents"), Required: list("name"), DistributedOnly: true, Open: true},
		"domain":   {Parents: list("domains"), Content: HoldsData, Required: list("name"), Checked: list("nbValues")},
		"variable": {Parents: list("variables"), Required: list("name domain"), Open: true},
		"relation": {
			Parents: list("relations"), Content: HoldsData,
			Required: list("name semantics"), Checked: list("arity nbTuples defaultCost"), FrodoAttributes: list("hypercube"),
		},
		"probability": {
			Parents: list("probabilities"), Content: HoldsData, FrodoOnly: true,
			Required: list("name"), Checked: list("arity nbTuples semantics defaultProb"),
		},
		"predicate":  {Parents: list("predicates"), Required: list("name")},
		"function":   {Parents: list("functions"), Required: list("name"), Checked: list("return")},
		"parameters": {Parents: list("predicate function constraint"), Content: HoldsData, Single: true},
		"expression": {Parents: list("predicate function"), Single: true},
		"functional": {Parents: list("expression"), Content: HoldsData, Single: true},
		"postfix":    {Parents: list("expression"), Content: HoldsData, Single: true},
		"infix":      {Parents: list("expression"), Content: HoldsData, Checked: list("syntax")},
		"math":       {Parents: list("expression"), Content: HoldsAnything, Single: true},
		"constraint": {
			Parents:  list("constraints block"),
			Required: list("scope reference"), Checked: list("name arity"), Open: true,
		},
		"block": {Parents: list("quantification"), Required: list("quantifier scope")},

		"GuiPresentation": {Parents: list("instance"), Content: HoldsAnything, XDisCSPOnly: true},

		"interval":  {Required: list("min max")},
		"var":       {Required: list("name")},
		"parameter": {Required: list("name"), Checked: list("type")},
		"entry":     {Content: HoldsData, Required: list("key")},
		"weight":    {Content: HoldsData, Required: list("value")},
	}
	for _, name := range list("i r list dict tuple") {
		rules[name] = &Rule{Content: HoldsData}
	}
	for _, name := range list("true false nil infinity eq ne ge gt le lt") {
		rules[name] = &Rule{}
	}
	for _, s := range Sections {
		item := rules[s.Item]
		rules[s.Name] = &Rule{Parents: list("instance"), Checked: []string{s.Count}, FrodoOnly: item.FrodoOnly, DistributedOnly: item.DistributedOnly}
	}
	rules["agents"].FrodoAttributes = list("self")
	rules["constraints"].Checked = list("nbConstraints maximalCost initialCost")
	return rules
}()

// UsualParents lets the scanner recover from a missing end tag.
var UsualParents = func() markup.Parents {
	parents := markup.Parents{}
	for name, rule := range Vocabulary {
		parents[name] = rule.Parents
	}
	return parents
}()

// GlobalPrefix starts a reference to a global.
const GlobalPrefix = "global:"

// CutGlobalPrefix returns the name of the global in a reference, if it is to one.
func CutGlobalPrefix(reference string) (string, bool) {
	if len(reference) < len(GlobalPrefix) || !strings.EqualFold(reference[:len(GlobalPrefix)], GlobalPrefix) {
		return "", false
	}
	return reference[len(GlobalPrefix):], true
}
