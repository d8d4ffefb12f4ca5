// Every rule that a diagnostic can name. `xfac rules`, SARIF and docs/rules.md all come from here.
//
// A row is {name, severity, summary, explanation}. A constraint of XSD keeps the specification's
// name, with the clause after a dot. The summary says what is wrong in one line, and the
// explanation what is allowed or what to do. The build copies the names into `RuleId`'s list, and
// knows a row by its start: four spaces, a brace and a quote.
#include "base/rule_table.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace xfac {
namespace {

constexpr bool kPedantic = true;

constexpr auto kLintRules = std::to_array<Rule>({
    {"cos-nonambig", Severity::error,
     "two particles can take one child (Unique Particle Attribution)",
     "XSD demands that each child can be assigned to one particle without looking ahead. In (a? "
     "a), a first <a> could be either. Counts matter: (a{2} a) is legal and (a{1,2} a) is not. The "
     "finding shows both particles, how they came together, and the children that lead "
     "there.\n\nMerge adjacent repeats, factor out a common prefix, narrow a wildcard, or put a "
     "required element between the two. For someone else's schema, `xfac validate "
     "--allow-ambiguous` makes this a warning."},
    {"counter-ambiguity", Severity::warning, "a child can be counted in two ways",
     "It is certain which particle takes the child, so the schema is legal. But the child can be "
     "one more of an inner repeat or begin a new round of an outer one, and at least one of the "
     "two has a count. Such bounds rarely mean what they seem to: in (a{0,5})* the 5 limits "
     "nothing. Validators that count greedily also get these models wrong; xfac does not.\n\nMerge "
     "the counts, drop the one without effect, or begin each round with a required element."},
    {"repetition-ambiguity", Severity::note, "two unbounded loops compete for a child",
     "As in (a+)* or (a? b?)*, a child can continue a round or begin the next, and no count is "
     "involved. That changes no verdict. It does leave data-binding tools to guess at the "
     "grouping, and the model can usually be written more simply.",
     kPedantic},
    {"ambiguous-group", Severity::warning,
     "two particles can take one child, in a group that no type uses",
     "The group violates Unique Particle Attribution. That does no harm while nothing refers to "
     "it, but any type that does, here or in a schema that imports this one, gets a cos-nonambig "
     "error."},
    {"unsatisfiable-type", Severity::warning, "no finite document can satisfy a type",
     "The type requires an element that, directly or through others, requires the type again; or "
     "it requires a choice without branches; or its facets refuse every value that it enumerates. "
     "Abstract elements and types are not held against it, since another schema may supply "
     "substitutes."},
    {"dead-assertion", Severity::note, "a test names what its element can never have or see",
     "A path in an assertion or a type alternative selects nothing in any valid document, or is "
     "always an error, so the test does not check what it seems to. The usual causes are a "
     "misspelt name, an element's name without its prefix or xpathDefaultNamespace, and a path "
     "that starts with / or leaves the element."},
    {"dead-selector", Severity::note, "the path of a key can select nothing",
     "No valid document has what the selector or a field names, so the constraint checks nothing; "
     "a key with such a field can never be met. Mostly a prefix is missing: in a path, a name "
     "without one is in no namespace, whatever the default namespace is."},
    {"pattern-anchor", Severity::note, "a pattern has ^ or $ where other languages have anchors",
     "A pattern always matches the whole value, and ^ and $ are ordinary characters in it. So "
     "^[a-z]+$ takes '^abc$' and refuses 'abc'. Remove them, or write \\^ and [$] if the "
     "characters are meant."},
    {"unknown-block", Severity::note, "a pattern names a Unicode block that does not exist",
     "XSD 1.1 allows such a name, since a later version of Unicode may have it, and lets it match "
     "every character. Mostly it is misspelt. In XSD 1.0 it is an error."},
    {"unknown-rule", Severity::note, "an xfac-disable comment names a rule that does not exist",
     "The name silences nothing. `xfac rules` lists the rules. A reason for people goes after a "
     "colon."},
    {"large-bound", Severity::note, "a bound is too large for validators that unroll counts",
     "A bound costs xfac nothing, but other validators copy a particle as often as it may occur. "
     "The JDK refuses a schema at 5,000 nodes unless told otherwise, and Xerces-C can run out of "
     "time or memory. Nested bounds multiply.",
     kPedantic},
    {"unused-definition", Severity::note, "nothing refers to a type or a group",
     "A named type, group or attribute group is never referred to. Global elements and attributes "
     "are not reported, nor complex types that xsi:type can select, nor anything in an imported "
     "schema. In a library for other schemas to import, disable this rule.",
     kPedantic},
});

constexpr auto kSchemaFileRules = std::to_array<Rule>({
    {"unresolved-location", Severity::warning, "an included or imported document was not found",
     "The schemaLocation names no local file, no catalog maps it to one, and no search found one. "
     "That is no error by itself: validation goes on, and gives no verdict only on a document that "
     "needs what is missing. `xfac vendor` fetches remote schemas, and "
     "`SchemaOptions::schema_paths` or `SchemaOptions::catalogs` lead to copies that you have."},
    {"found-by-namespace", Severity::note, "a local file stands in for an unresolved location",
     "An import or a hint leads nowhere, so xfac looked for a schema with that target namespace. "
     "Of several it takes the one whose path ends most like the location. To choose another, "
     "correct the location or map it with `SchemaOptions::catalogs`."},
    {"read-as-1.1", Severity::note, "a schema is read as XSD 1.1, since it is not legal 1.0",
     "The schema does not say which version it is written in. To say so, give its xs:schema "
     "vc:minVersion=\"1.1\", or use `SchemaOptions::version = 1.1`."},
    {"conflicting-import", Severity::warning, "two imported documents define the same name",
     "A namespace is imported from two different files that both define some name. The first "
     "definition is used, as XSD allows. Which one is first differs between validators, so import "
     "one file everywhere."},
    {"excluded-document", Severity::warning, "vc: attributes exclude a whole schema document",
     "The xs:schema element has vc:minVersion or a like attribute that rules out the version in "
     "use, so the document defines nothing. Usually it wants `SchemaOptions::version = 1.1`. "
     "If it is the schema that you named, there is no verdict."},
    {"no-schema", Severity::error, "no schema was given, and the document leads to none",
     "Name the schema when you validate, or give the document an xsi:schemaLocation or "
     "xsi:noNamespaceSchemaLocation that leads to a local file."},
    {"late-hint", Severity::error, "a hint names a schema for a namespace that is already in use",
     "Earlier elements were validated without that schema, and might have come out differently "
     "with it. Move the xsi:schemaLocation up to the root."},
    {"vendor-download", Severity::error, "a remote schema could not be fetched",
     "`xfac vendor` got no answer, an error, or something that is not a schema. It exits with 2, "
     "and leaves its folder as it was. To go on without the URL, give it to --skip, or map it to a "
     "copy of your own in a catalog."},
    {"vendor-copy", Severity::error, "a copy of a remote schema is missing or changed",
     "`xfac vendor --check` compares each copy with its sum in the lock file, and looks for URLs "
     "that have no copy yet. The same command without --check fixes both."},
    {"vendor-folder", Severity::error, "the folder for copies cannot be used",
     "Its lock file is damaged or from a later release, it cannot be written, or a file that xfac "
     "did not write is in the way."},
    {"passed-over", Severity::note, "a folder has more documents than were validated",
     "A folder stands for its .xml files. These have another extension, but a root element that "
     "the schema declares. --include adds them, and --exclude silences the note."},
    {"not-a-catalog", Severity::error, "a file given as a catalog is not one",
     "The root of a catalog is <catalog> in the namespace "
     "urn:oasis:names:tc:entity:xmlns:xml:catalog."},
});

constexpr auto kDiffRules = std::to_array<Rule>({
    {"breaking-change", Severity::error, "a document that was valid is invalid now",
     "`xfac diff` found something that the old schema allows and the new one refuses. The finding "
     "shows the place in both, and a witness; --examples writes a whole document."},
    {"possibly-breaking", Severity::warning, "a change was proved neither safe nor breaking",
     "`xfac diff` found a difference that it could not decide, and says why. Look at it yourself; "
     "--strict makes it fail the run."},
    {"compatible-change", Severity::note, "a change that breaks no document",
     "`xfac diff --changes` lists what the new schema allows besides, changed defaults, and "
     "definitions that have come or gone. With --against, a schema that is new gets this note."},
});

constexpr auto kRepositoryRules = std::to_array<Rule>({
    {"config", Severity::error, "xfac.toml is missing or has a mistake",
     "A key is unknown, a value is of the wrong kind, or a path or a glob leads to no file. `xfac "
     "check` then checks nothing, and exits with 2. `xfac init` writes a first xfac.toml."},
    {"baseline", Severity::error, "xfac-baseline.json cannot be used",
     "It is damaged, or from a later release. After a merge conflict, take either side and run "
     "`xfac check --write-baseline`."},
    {"stale-baseline", Severity::note, "the baseline accepts a finding that is gone",
     "While the entry stays, the same fault could come back unseen. `xfac check --write-baseline` "
     "drops it, and accepts all findings that there are; or delete its line."},
});

constexpr auto kNoVerdictRules = std::to_array<Rule>({
    {"limit", Severity::error, "no verdict: the input is past a limit",
     "The input needs more of something than xfac allows by default, so it gives no verdict and "
     "exits with 3. The message names the flag that raises the limit."},
    {"unsupported", Severity::error, "no verdict: the input needs a feature that xfac lacks",
     "The message names the feature. xfac exits with 3 rather than ignore it."},
    {"no-sample", Severity::error, "`xfac sample` has no document to print",
     "There is no such global element, or no valid document was found for it. The message says "
     "what "
     "stood in the way; another --seed or --size may get past it."},
    {"external-entity", Severity::error,
     "no verdict: the document depends on an external entity or DTD",
     "Unless asked to, xfac reads nothing but the files that it is given and their schemas. "
     "Content that comes from elsewhere is unknown, so it exits with 3."},
    {"unread-schema", Severity::error, "no verdict: the document needs a schema that was not read",
     "An element or an attribute is declared, wholly or in part, by an import or an include that "
     "was not found. The rest of the document is still checked. Where a lax wildcard takes such an "
     "element, it is valid, and this is only a note."},
    {"unreadable", Severity::error, "a file or folder cannot be read",
     "It does not exist, or may not be opened. xfac goes on with the other files, and exits with "
     "2."},
    {"unwritable", Severity::error, "a file cannot be written",
     "Its folder cannot be made or may not be written to, or the disk is full. xfac exits with 2."},
    {"not-found", Severity::error, "the schema has no such element or type",
     "An element or type was asked for by name, and the schema has none with that name, or "
     "several. Write {uri}local to choose a namespace."},
    {"syntax", Severity::error, "an expression cannot be parsed",
     "A content model or a search pattern does not follow xfac's notation. The finding points at "
     "the character."},
    {"not-deterministic", Severity::error,
     "an expression with back-references is not deterministic",
     "Back-references are matched without backtracking, so at each point the next character must "
     "decide which way the expression goes."},
    {"misuse", Severity::error, "the library was called against its contract",
     "A program sent events that are out of balance, or went on after an exception. The fault is "
     "not in the document."},
    {"abandoned", Severity::error, "the program that fed the document gave up",
     "A program that uses the library ended a validation early, and gave this reason. The rest of "
     "the document was not checked."},
});

constexpr auto kDocumentRules = std::to_array<Rule>({
    {"not-well-formed", Severity::error, "the file is not XML",
     "The text breaks the rules of XML itself or of its namespaces, or its bytes are not in the "
     "encoding that it declares. Nothing after that place is checked."},
    {"xinclude", Severity::error, "an xi:include cannot be carried out",
     "With `ValidatorOptions::xinclude`, the element breaks a rule of XInclude, is part of a loop, "
     "or leads to nothing and has no xi:fallback. Nothing after that place is checked."},
    {"nothing-selected", Severity::error, "the document has no element of the selected name",
     "`ValidatorOptions::select` judges only the elements of one name, and a document without any "
     "would otherwise pass unchecked."},
    {"undeclared-root", Severity::warning, "the root has an xsi:type, but no declaration",
     "XSD lets a document name the type of its root, and then it is valid if it fits that type, "
     "even xs:anyType. Where documents must begin with a declared element, use --strict."},
    {"cvc-elt.1", Severity::error, "the schema does not declare the root element",
     "A root must match a global xs:element in both name and namespace. Most often the document "
     "lacks an xmlns, or the wrong schema was given."},
    {"cvc-elt.2", Severity::error, "an abstract element is used",
     "An abstract element only stands for its substitution group. Write one of the group's members "
     "in its place."},
    {"cvc-elt.3.1", Severity::error, "xsi:nil is on an element that is not nillable",
     "Only an element declared with nillable=\"true\" may have xsi:nil, even xsi:nil=\"false\". "
     "Remove the attribute, or leave the element out."},
    {"cvc-elt.3.2.1", Severity::error, "a nil element has content",
     "With xsi:nil=\"true\" an element may have attributes, but no children and no text, not even "
     "white space."},
    {"cvc-elt.3.2.2", Severity::error, "an element with a fixed value is nil",
     "A fixed value and xsi:nil=\"true\" contradict each other. Write the value, or leave the "
     "element empty."},
    {"cvc-elt.4.2", Severity::error, "xsi:type names a type that the schema lacks",
     "The value of xsi:type is a qualified name. Without a prefix, it is in the document's default "
     "namespace."},
    {"cvc-elt.4.3", Severity::error,
     "xsi:type names a type that may not stand for the declared one",
     "The type must be derived from the element's declared type, in a way that neither the element "
     "nor that type blocks."},
    {"cvc-elt.5.1.1", Severity::error,
     "an element's default or fixed value does not fit its xsi:type",
     "An empty element takes the value of its declaration, which must be valid for the type that "
     "xsi:type names too."},
    {"cvc-elt.5.2.2", Severity::error, "an element differs from its fixed value",
     "Write the value that the declaration fixes, or leave the element empty. Typed values are "
     "compared, so 1.0 equals 1 as a decimal."},
    {"cvc-elt.5.2.2.1", Severity::error, "an element with a fixed value has children",
     "A fixed value is text. It rules out child elements, even where the mixed type would allow "
     "them."},
    {"cvc-type.2", Severity::error, "an element has an abstract type",
     "No element can have an abstract type. Add an xsi:type that names a derived type which is not "
     "abstract."},
    {"cvc-type.3.1.1", Severity::error, "an element of a simple type has an attribute",
     "A simple type allows only the xsi attributes. To declare others, extend it in a complex type "
     "with xs:simpleContent."},
    {"cvc-type.3.1.2", Severity::error, "an element of a simple type has a child",
     "A simple type allows only text. Markup that is meant as text must be escaped, or stand in a "
     "CDATA section."},
    {"cvc-complex-type.2.1", Severity::error, "an element that must be empty has content",
     "Its type has no particles, so it allows no children and no text, not even white space."},
    {"cvc-complex-type.2.2", Severity::error, "an element with simple content has a child",
     "Its type allows attributes and text, but no child elements."},
    {"cvc-complex-type.2.3", Severity::error, "there is text where only elements may stand",
     "Only white space may stand between the children, unless the type has mixed=\"true\"."},
    {"cvc-complex-type.2.4", Severity::error, "the children do not fit the content model",
     "A child is unknown, out of order or too frequent, a required one is missing, or a strict "
     "wildcard takes one that is not declared. The finding lists what could have stood there. A "
     "child with the right name may be in the wrong namespace: see elementFormDefault."},
    {"cvc-complex-type.3.2.2", Severity::error, "an attribute is not allowed",
     "The type neither declares the attribute nor has a wildcard for it, or a strict wildcard "
     "takes it and there is no global declaration. An attribute without a prefix is in no "
     "namespace."},
    {"cvc-complex-type.4", Severity::error, "a required attribute is missing",
     "The type declares the attribute with use=\"required\"."},
    {"cvc-complex-type.5", Severity::error,
     "what a wildcard takes conflicts with the type's own declarations",
     "In XSD 1.0, a wildcard brings a second attribute of type xs:ID to an element. In 1.1, a "
     "wildcard takes a child or an attribute with another type than the element's type, or a base "
     "of that, declares for the name."},
    {"cvc-assertion", Severity::error, "an element or a value fails an assertion",
     "The test of an xs:assert or an xs:assertion is false, or raises an error. The help says "
     "which part of it, and what values that part saw."},
    {"cvc-cta-ta-select", Severity::error, "an element's attributes give it the type xs:error",
     "The first xs:alternative whose test is true gives an element its type. A schema uses "
     "xs:error there to rule out some attributes, or all that no earlier alternative has taken."},
    {"cvc-au", Severity::error, "an attribute differs from its fixed value",
     "Write the value that the schema fixes, or leave out the attribute if it is optional."},
});

constexpr auto kValueRules = std::to_array<Rule>({
    {"cvc-datatype-valid.1.2.1", Severity::error, "a value does not have the form of its type",
     "The text is no number, date, name or whatever else its built-in type demands. XSD has one "
     "spelling for all countries, as in 1234.5 and 2024-12-31."},
    {"cvc-datatype-valid.1.2.3", Severity::error, "a value fits no member of its union",
     "The text must be valid for at least one of the union's member types."},
    {"cvc-length-valid", Severity::error, "a value does not have the exact length",
     "The length facet counts the characters of a string, the bytes of binary data, or the items "
     "of a list."},
    {"cvc-minLength-valid", Severity::error, "a value is too short",
     "The minLength facet counts the characters of a string, the bytes of binary data, or the "
     "items of a list."},
    {"cvc-maxLength-valid", Severity::error, "a value is too long",
     "The maxLength facet counts the characters of a string, the bytes of binary data, or the "
     "items of a list."},
    {"cvc-minInclusive-valid", Severity::error, "a value is below its minimum",
     "The value must be at least minInclusive. Built-in types such as xs:positiveInteger have this "
     "facet too."},
    {"cvc-minExclusive-valid", Severity::error, "a value is not above its lower bound",
     "The value must be more than minExclusive; the bound itself is not allowed."},
    {"cvc-maxInclusive-valid", Severity::error, "a value is above its maximum",
     "The value must be at most maxInclusive. Built-in types such as xs:int have this facet too."},
    {"cvc-maxExclusive-valid", Severity::error, "a value is not below its upper bound",
     "The value must be less than maxExclusive; the bound itself is not allowed."},
    {"cvc-totalDigits-valid", Severity::error, "a number has too many digits",
     "totalDigits counts the digits on both sides of the point, without leading zeros or zeros "
     "that end the fraction."},
    {"cvc-fractionDigits-valid", Severity::error, "a number has too many digits after the point",
     "fractionDigits does not count zeros that end the fraction. Round the number."},
    {"cvc-explicitTimezone-valid", Severity::error, "a time zone is missing, or is not allowed",
     "The explicitTimezone facet of XSD 1.1 requires or prohibits a zone, such as Z or +01:00, at "
     "the end of a date or time."},
    {"cvc-enumeration-valid", Severity::error, "a value is not among those that its type lists",
     "Case matters, and so does white space in a type derived from xs:string but not from "
     "xs:token."},
    {"cvc-pattern-valid", Severity::error, "a value does not match its pattern",
     "A pattern must match the whole value. Of the patterns in one restriction, one must match; "
     "each restriction's must."},
    {"cvc-simple-type.3", Severity::error, "an xs:ENTITY value names no unparsed entity",
     "The document's DTD must declare an entity of that name with NDATA."},
});

constexpr auto kIdentityRules = std::to_array<Rule>({
    {"cvc-id.1", Severity::error, "an IDREF refers to no ID",
     "Each value of type xs:IDREF must equal a value of type xs:ID somewhere in the same "
     "document."},
    {"cvc-id.2", Severity::error, "an ID is used twice",
     "Values of type xs:ID must be unique in the whole document, whatever the names of their "
     "elements and attributes."},
    {"cvc-identity-constraint.3", Severity::error,
     "a field of a key does not lead to one simple value",
     "For each selected element, an xs:field may find at most one node, and that must have a "
     "simple type or simple content."},
    {"cvc-identity-constraint.4.1", Severity::error, "a value that must be unique is used twice",
     "Two elements that an xs:unique selects have equal values in all its fields."},
    {"cvc-identity-constraint.4.2.1", Severity::error, "a field of a key is missing",
     "Each element that an xs:key selects must have all its fields. An xs:unique lets them be "
     "absent."},
    {"cvc-identity-constraint.4.2.2", Severity::error, "a key is used twice",
     "Two elements that an xs:key selects have equal values in all its fields."},
    {"cvc-identity-constraint.4.2.3", Severity::error, "a field of a key is a nillable element",
     "An element that is a field of an xs:key may not be declared nillable, even if it is not "
     "nil."},
    {"cvc-identity-constraint.4.3", Severity::error, "a keyref refers to no key",
     "The referenced key must have the same value within the element that declares the xs:keyref. "
     "Values of different primitive types are never equal."},
});

constexpr auto kSchemaDocumentRules = std::to_array<Rule>({
    {"s4s-elt-schema-ns", Severity::error, "the file is not a schema",
     "The root of a schema document is <schema> in the namespace "
     "http://www.w3.org/2001/XMLSchema."},
    {"s4s-elt-invalid-content", Severity::error,
     "an element of a schema is unknown or out of place",
     "Children have a fixed order: xs:annotation first, then the content model, then attributes. "
     "Local elements stand in xs:sequence, xs:choice or xs:all."},
    {"s4s-elt-must-match", Severity::error, "an element of a schema lacks a required child",
     "For example, xs:simpleType needs an xs:restriction, xs:list or xs:union."},
    {"s4s-elt-character", Severity::error, "an element of a schema holds text",
     "Text may stand only in xs:documentation and xs:appinfo, or in a comment."},
    {"s4s-att-not-allowed", Severity::error,
     "an element of a schema has an attribute that it cannot have",
     "What is allowed depends on the place: a global element has no minOccurs, and a local type no "
     "name. Attributes of your own need a namespace."},
    {"s4s-att-must-appear", Severity::error, "an element of a schema lacks a required attribute",
     "For example, a global definition needs a name, and a facet a value."},
    {"s4s-att-invalid-value", Severity::error, "an attribute of a schema has an invalid value",
     "For example, a name has no prefix or spaces, a count is not negative, and a boolean is true "
     "or false."},
    {"src-cip", Severity::error, "a vc: attribute has an invalid value",
     "vc:minVersion and vc:maxVersion take a decimal. The other conditions take a list of "
     "qualified names."},
    {"sch-props-correct.1", Severity::error, "targetNamespace is empty",
     "The empty string is no namespace name. For a schema without a namespace, leave the attribute "
     "out."},
    {"sch-props-correct.2", Severity::error, "a name is defined twice",
     "Global components of one kind need different names within a namespace, across all included "
     "documents. Simple and complex types are one kind, and so are all identity constraints."},
    {"src-resolve", Severity::error, "a reference names nothing of the right kind",
     "No global component has that name in that namespace, or a complex type stands where only a "
     "simple one can. A name without a prefix is in the default namespace, which need not be the "
     "target namespace."},
    {"src-resolve.4.1", Severity::error, "a reference is to no namespace, which is not imported",
     "The name has no prefix, and there is no default namespace. Usually the prefix of the target "
     "namespace or of XML Schema was forgotten. Otherwise add an xs:import without a namespace."},
    {"src-resolve.4.2", Severity::error, "a reference is to a namespace that is not imported",
     "Each document needs an xs:import for every other namespace that it refers to, even if "
     "another document has one."},
    {"src-import.1.1", Severity::error, "a schema imports its own namespace",
     "xs:import is for other namespaces. Use xs:include for a document with the same one."},
    {"src-import.1.2", Severity::error, "a schema without a namespace imports no namespace",
     "Use xs:include for another document without a namespace, or give the xs:import a namespace "
     "that is not empty."},
    {"src-import.3.1", Severity::error,
     "an imported document has another namespace than the import names",
     "The namespace of xs:import must equal the targetNamespace of the document, character for "
     "character."},
    {"src-include.1", Severity::error, "an included document is not a schema document",
     "A WSDL document holds schemas but is none itself. Bring them in with xs:import."},
    {"src-include.2", Severity::error, "an included document has another namespace",
     "An included document has the same targetNamespace, or none. Use xs:import for another."},
    {"src-override.2", Severity::error, "an overridden document has another namespace",
     "The document that xs:override names has the same targetNamespace, or none."},
    {"src-redefine", Severity::error, "there is nothing to redefine",
     "The document that xs:redefine names must define a component of the same kind and name."},
    {"src-redefine.1", Severity::error, "a redefined document was not found",
     "Unlike an include, an xs:redefine that redefines something needs its document."},
    {"src-redefine.2", Severity::error, "a redefined document has another namespace",
     "The document that xs:redefine names has the same targetNamespace, or none."},
    {"src-redefine.5", Severity::error, "a redefined type is not derived from itself",
     "Within xs:redefine, a type restricts or extends the type of the same name. To replace it "
     "outright, use xs:override of XSD 1.1."},
    {"src-redefine.6.1", Severity::error,
     "a redefined group does not use its original exactly once",
     "A redefinition that refers to the original group does so once, with minOccurs and maxOccurs "
     "of 1."},
    {"src-redefine.7.1", Severity::error,
     "a redefined attribute group uses its original more than once",
     "A redefinition may refer to the original attribute group only once."},
    {"n-props-correct", Severity::error, "a notation has no identifier",
     "xs:notation needs the attribute public, system or both."},
});

constexpr auto kDeclarationRules = std::to_array<Rule>({
    {"src-element.1", Severity::error, "an element has both a default and a fixed value",
     "Keep one. A fixed value also serves as the default."},
    {"src-element.2.1", Severity::error, "a local element has neither a name nor a ref",
     "Declare the element with name, or refer to a global one with ref."},
    {"src-element.2.2", Severity::error, "a reference to an element also declares something",
     "Beside ref there may be only minOccurs, maxOccurs, id and an annotation. The rest comes from "
     "the global declaration."},
    {"src-element.3", Severity::error, "an element has both a type attribute and a type of its own",
     "Keep one. To build on the named type, make it the base of the anonymous one."},
    {"src-element.4", Severity::error, "a local element misuses targetNamespace",
     "targetNamespace excludes form, and may name another namespace than the document's only "
     "within the restriction of a type."},
    {"e-props-correct.2", Severity::error,
     "an element's default or fixed value is not valid for its type",
     "The value is checked as if a document held it."},
    {"e-props-correct.4", Severity::error,
     "an element's type does not fit the head of its substitution group",
     "A member's type must be derived from the head's, in a way that the head's final attribute "
     "allows."},
    {"e-props-correct.5", Severity::error, "an element of type xs:ID has a default or fixed value",
     "XSD 1.0 forbids that, since an ID must be unique. XSD 1.1 allows it."},
    {"e-props-correct.6", Severity::error, "an element is in its own substitution group",
     "Following substitutionGroup from head to head must not lead back to the start."},
    {"e-props-correct.7", Severity::error,
     "the type of an alternative cannot stand for that of its element",
     "It must be xs:error, or be derived from the element's type in a way that is not blocked."},
    {"src-element.5", Severity::error, "an alternative without a test is not the last",
     "Such an alternative always applies, so those after it never would."},
    {"src-ta", Severity::error, "an alternative has no type, or two",
     "It needs either the attribute 'type', or an xs:simpleType or xs:complexType as its child."},
    {"xpath-valid", Severity::error, "a test is not legal XPath 2.0",
     "The test of an assertion or an alternative has a syntax error, or names a prefix, variable, "
     "function or type that is not there. It can name only the built-in types."},
    {"cos-valid-default.2", Severity::error,
     "an element that cannot hold text alone has a default or fixed value",
     "Such a value needs a simple type, simple content, or mixed content whose children are all "
     "optional."},
    {"src-attribute.1", Severity::error, "an attribute has both a default and a fixed value",
     "Keep one. A fixed value also serves as the default."},
    {"src-attribute.2", Severity::error, "an attribute with a default is not optional",
     "A default applies only when the attribute is absent. Remove either default or use."},
    {"src-attribute.3", Severity::error, "a reference to an attribute also declares something",
     "Beside ref there may be no name, type, form or simple type. Those come from the global "
     "declaration."},
    {"src-attribute.3.1", Severity::error, "a local attribute has neither a name nor a ref",
     "Declare the attribute with name, or refer to a global one with ref."},
    {"src-attribute.4", Severity::error,
     "an attribute has both a type attribute and a type of its own",
     "Keep one. To build on the named type, make it the base of the anonymous one."},
    {"src-attribute.5", Severity::error, "a prohibited attribute has a fixed value",
     "In XSD 1.1, use=\"prohibited\" excludes fixed."},
    {"src-attribute.6", Severity::error, "a local attribute misuses targetNamespace",
     "targetNamespace excludes form, and may name another namespace than the document's only "
     "within the restriction of a type."},
    {"no-xmlns", Severity::error, "an attribute is called xmlns",
     "xmlns declares a namespace, and is no attribute to a validator. Use the schema's "
     "targetNamespace to demand one."},
    {"no-xsi", Severity::error, "an attribute is declared in the xsi namespace",
     "xsi:type, xsi:nil and the two location hints are built in, and that namespace takes no "
     "others."},
    {"a-props-correct.2", Severity::error,
     "an attribute's default or fixed value is not valid for its type",
     "The value is checked as if a document held it."},
    {"a-props-correct.3", Severity::error,
     "an attribute of type xs:ID has a default or fixed value",
     "XSD 1.0 forbids that, since an ID must be unique. XSD 1.1 allows it."},
    {"au-props-correct.2", Severity::error, "a reference to an attribute changes its fixed value",
     "Where the global declaration fixes a value, a reference may only fix the same one."},
    {"src-attribute_group.3", Severity::error, "an attribute group contains itself",
     "XSD 1.0 forbids a cycle of attribute groups, outside xs:redefine. XSD 1.1 allows it."},
    {"ag-props-correct.2", Severity::error, "an attribute group has two attributes with one name",
     "The attributes of the groups that it refers to count too."},
    {"ag-props-correct.3", Severity::error, "an attribute group has two attributes of type xs:ID",
     "XSD 1.0 allows an element only one. XSD 1.1 allows several."},
    {"src-identity-constraint", Severity::error,
     "a key, keyref or unique is incomplete, or says too much",
     "It has a name, a selector and a field, and a keyref also has refer. In XSD 1.1 it may have a "
     "ref instead of all these."},
    {"src-identity-constraint.5", Severity::error,
     "a reference to an identity constraint is of another kind",
     "xs:key must refer to a key, xs:unique to a unique, and xs:keyref to a keyref."},
    {"c-props-correct.1", Severity::error, "a keyref refers to another keyref",
     "refer must name an xs:key or an xs:unique."},
    {"c-props-correct.2", Severity::error, "a keyref and its key have different numbers of fields",
     "Fields are compared one by one, in order."},
    {"c-selector-xpath", Severity::error,
     "a selector is not in the subset of XPath that XSD allows",
     "A selector is a path of child steps, which may start with .// and be joined to others by the "
     "bar. It has no predicates, functions, parent steps or attributes."},
    {"c-fields-xpaths", Severity::error, "a field is not in the subset of XPath that XSD allows",
     "A field is a path of child steps, which may start with .// and end in an attribute. It has "
     "no predicates, functions or parent steps."},
});

constexpr auto kComplexTypeRules = std::to_array<Rule>({
    {"src-ct.1", Severity::error, "complex content has a simple base, or mixed is contradicted",
     "To add attributes to a simple type, use xs:simpleContent. In XSD 1.1, mixed on "
     "xs:complexType must also agree with the content below it."},
    {"src-ct.2", Severity::error, "simple content has a base that cannot give it",
     "xs:simpleContent extends a simple type, or extends or restricts a complex type with simple "
     "content."},
    {"src-ct.3", Severity::error, "open content and its mode disagree",
     "xs:openContent has an xs:any, unless its mode is none."},
    {"src-ct.4", Severity::error,
     "attribute wildcards have an intersection that XSD 1.0 cannot express",
     "Two wildcards with ##other from different namespaces meet in one type or attribute group. "
     "XSD 1.1 can express the result."},
    {"src-ct.5", Severity::error, "attribute wildcards have a union that XSD 1.0 cannot express",
     "An extension joins ##other with a list that has ##local but not the target namespace. XSD "
     "1.1 can express the result."},
    {"ct-props-correct.3", Severity::error, "a complex type is derived from itself",
     "Following base from type to type must not lead back to the start. A type may contain "
     "elements of its own type."},
    {"ct-props-correct.4", Severity::error, "a type has two attributes with one name",
     "Those from attribute groups count too, and in an extension those of the base. Only a "
     "restriction may declare one again."},
    {"ct-props-correct.5", Severity::error, "a type has two attributes of type xs:ID",
     "XSD 1.0 allows an element only one. XSD 1.1 allows several."},
    {"p-props-correct.2.1", Severity::error, "minOccurs is above maxOccurs",
     "Each is 1 unless given, so minOccurs=\"2\" needs a maxOccurs, and maxOccurs=\"0\" needs "
     "minOccurs=\"0\"."},
    {"mg-props-correct.2", Severity::error, "a group contains itself",
     "A group may recur only through the type of an element."},
    {"cos-all-limited", Severity::error,
     "an xs:all or one of its members has a count that is not allowed",
     "An xs:all occurs at most once. In XSD 1.0 so does each member; 1.1 allows members any "
     "count."},
    {"cos-all-limited.1", Severity::error, "an xs:all is mixed with a sequence or a choice",
     "An xs:all must be a type's whole content. An extension adds its content in a sequence, so in "
     "XSD 1.0 it cannot add elements to one."},
    {"cos-all-limited.1.2", Severity::error, "a reference to a group that is an xs:all repeats",
     "An xs:all occurs at most once, also through a named group."},
    {"cos-element-consistent", Severity::error,
     "two elements with one name have different types in one content model",
     "Give both the same named type. Two anonymous types are different even if they read the "
     "same."},
    {"src-wildcard", Severity::error, "a wildcard misuses notNamespace",
     "notNamespace excludes namespace. It lists at least one namespace, ##local or "
     "##targetNamespace."},
    {"w-props-correct.4", Severity::error, "notQName names what the wildcard excludes anyway",
     "Each name in notQName must be in a namespace that the wildcard allows."},
    {"cos-ct-extends.1.1", Severity::error, "a type extends one that is final",
     "The base forbids extension with final, or its document does with finalDefault."},
    {"cos-ct-extends.1.4", Severity::error, "an extension changes the kind of content",
     "An extension is mixed exactly if its base is, and adds no elements to simple content. It "
     "also keeps open content interleaved."},
    {"cos-ct-extends.1.5", Severity::error,
     "an extension brings back, with another type, what a restriction removed",
     "A chain of derivations must be possible as one extension followed by one restriction, so a "
     "name cannot return with an unrelated type."},
    {"cos-particle-extend.3.1", Severity::error, "an xs:all extends one with another minOccurs",
     "In XSD 1.1 the two are merged into one group, so both must be optional or both required."},
});

constexpr auto kRestrictionRules = std::to_array<Rule>({
    {"derivation-ok-restriction.1", Severity::error, "a type restricts one that is final",
     "The base forbids restriction with final, or its document does with finalDefault."},
    {"derivation-ok-restriction.2.1", Severity::error,
     "a restriction changes whether an attribute is inheritable",
     "In XSD 1.1, inheritable must be as in the base."},
    {"derivation-ok-restriction.2.1.1", Severity::error,
     "a restriction makes a required attribute optional",
     "An attribute that is declared again must repeat use=\"required\"."},
    {"derivation-ok-restriction.2.1.2", Severity::error,
     "a restriction gives an attribute an unrelated type",
     "The attribute's type must be the one in the base, or be derived from it."},
    {"derivation-ok-restriction.2.1.3", Severity::error,
     "a restriction changes or drops an attribute's fixed value",
     "An attribute that is declared again must repeat the fixed value of the base."},
    {"derivation-ok-restriction.2.2", Severity::error, "a restriction adds an attribute",
     "The base must declare the attribute, or have a wildcard that takes it. To add attributes, "
     "use an extension."},
    {"derivation-ok-restriction.3", Severity::error,
     "a restriction prohibits a required attribute, or loosens one through a wildcard",
     "What the base requires stays required. In XSD 1.1, an attribute also keeps its type and "
     "fixed value where one side takes it by a wildcard."},
    {"derivation-ok-restriction.4", Severity::error,
     "a restriction gives a child an unrelated type",
     "In XSD 1.1, a child whose name the base declares must have a type derived from that "
     "declaration's, even where a wildcard of the base takes it."},
    {"derivation-ok-restriction.4.1", Severity::error, "a restriction adds an attribute wildcard",
     "A restriction may have xs:anyAttribute only if its base has."},
    {"derivation-ok-restriction.4.2", Severity::error,
     "a restriction widens the attribute wildcard",
     "The wildcard may allow only namespaces that the base's allows."},
    {"derivation-ok-restriction.4.3", Severity::error,
     "a restriction weakens the attribute wildcard's processContents",
     "It may go from skip to lax to strict, but not back."},
    {"derivation-ok-restriction.5.1", Severity::error,
     "complex content restricts a type with simple content",
     "Use xs:simpleContent to restrict such a type."},
    {"derivation-ok-restriction.5.2", Severity::error,
     "a restriction gives simple content an unrelated type",
     "The simple type within the restriction must be derived from the type of the base's content."},
    {"derivation-ok-restriction.5.3", Severity::error,
     "a restriction is empty, but its base requires children",
     "A restriction inherits attributes, but no particles. Repeat those that it keeps."},
    {"derivation-ok-restriction.5.4", Severity::error,
     "a restriction has content, but its base is empty", "To add children, use an extension."},
    {"derivation-ok-restriction.5.4.1", Severity::error,
     "a restriction is mixed, but its base is not",
     "A restriction may forbid text that its base allows, but not allow more."},
    {"cos-content-act-restrict", Severity::error,
     "a restriction allows children that its base does not",
     "In XSD 1.1, the base must accept every sequence of children that the restriction does, and "
     "check each as strictly. The finding shows one that it does not."},
    {"cos-particle-restrict.2", Severity::error, "a particle cannot restrict one of this kind",
     "XSD 1.0 compares particles by shape: a wildcard restricts only a wildcard, a choice no "
     "sequence, and a group no element. XSD 1.1 compares what they accept instead."},
    {"rcase-NameAndTypeOK.1", Severity::error, "an element restricts one with another name",
     "Both the name and the namespace must be the same. Local elements of a base in another "
     "namespace cannot be declared again in XSD 1.0."},
    {"rcase-NameAndTypeOK.2", Severity::error, "a restriction makes an element nillable",
     "An element may be nillable only if it is in the base."},
    {"rcase-NameAndTypeOK.3", Severity::error, "a restriction widens the count of an element",
     "minOccurs may only rise, and maxOccurs only fall."},
    {"rcase-NameAndTypeOK.4", Severity::error,
     "a restriction changes or drops an element's fixed value",
     "The element must repeat the fixed value that it has in the base."},
    {"rcase-NameAndTypeOK.5", Severity::error,
     "a restriction changes an element's identity constraints",
     "In XSD 1.0 it may add none, and in 1.1 it may drop none."},
    {"rcase-NameAndTypeOK.6", Severity::error,
     "a restriction blocks less on an element than its base",
     "The element's block must name at least what it names in the base."},
    {"rcase-NameAndTypeOK.7", Severity::error,
     "a restriction gives an element a type that is no restriction",
     "The element's type must be the one in the base, or be derived from it by restriction alone."},
    {"rcase-NSCompat.1", Severity::error, "an element restricts a wildcard that does not allow it",
     "The element's namespace must be one that the base's xs:any takes."},
    {"rcase-NSCompat.2", Severity::error,
     "an element has a wider count than the wildcard that it restricts",
     "Its minOccurs and maxOccurs must lie within those of the xs:any."},
    {"rcase-NSSubset.1", Severity::error, "a restriction widens the count of a wildcard",
     "minOccurs may only rise, and maxOccurs only fall."},
    {"rcase-NSSubset.2", Severity::error, "a restriction widens the namespaces of a wildcard",
     "The xs:any may allow only namespaces that the base's allows."},
    {"rcase-NSSubset.3", Severity::error, "a restriction weakens a wildcard's processContents",
     "It may go from skip to lax to strict, but not back."},
    {"rcase-NSRecurseCheckCardinality.2", Severity::error,
     "a group has more or fewer children than the wildcard that it restricts",
     "All the group's elements together must lie within the count of the xs:any."},
    {"rcase-Recurse.1", Severity::error,
     "a restriction widens the count of a sequence or an xs:all",
     "minOccurs may only rise, and maxOccurs only fall."},
    {"rcase-Recurse.2", Severity::error,
     "a sequence or an xs:all does not match its base's, part by part",
     "A restriction repeats the base's particles in their order. It may leave out only optional "
     "ones, and add none."},
    {"rcase-RecurseLax.1", Severity::error, "a restriction widens the count of a choice",
     "minOccurs may only rise, and maxOccurs only fall."},
    {"rcase-RecurseLax.2", Severity::error, "a choice does not match its base's, branch by branch",
     "A restriction may leave out branches, but add none. In XSD 1.0 it must keep their order."},
    {"rcase-RecurseUnordered.1", Severity::error,
     "a sequence has a wider count than the xs:all that it restricts",
     "The sequence may not repeat, and is optional only if the xs:all is."},
    {"rcase-RecurseUnordered.2", Severity::error,
     "a sequence does not match the xs:all that it restricts",
     "Each part must restrict a different member, and each required member must be there."},
    {"rcase-MapAndSum.1", Severity::error,
     "a part of a sequence matches no branch of the choice that it restricts",
     "Each part of the sequence must restrict some branch of the base's choice."},
    {"rcase-MapAndSum.2", Severity::error,
     "a sequence is longer or shorter than the choice that it restricts allows",
     "Each part takes one round of the choice, so the sequence's count times its length must lie "
     "within the choice's count."},
});

constexpr auto kSimpleTypeRules = std::to_array<Rule>({
    {"src-simple-type", Severity::error, "a restriction, list or union names no type",
     "It needs base, itemType or memberTypes, or an xs:simpleType as its child."},
    {"src-simple-type.2", Severity::error,
     "a restriction has both a base attribute and a simple type as its child",
     "Keep one of the two."},
    {"src-simple-type.3", Severity::error,
     "a list has both an itemType and a simple type as its child", "Keep one of the two."},
    {"st-props-correct.2", Severity::error, "a simple type is defined in terms of itself",
     "Following base, itemType and memberTypes must not lead back to the start."},
    {"st-props-correct.3", Severity::error, "a simple type is made from one that is final",
     "The other type forbids restriction, list or union with final, or its document does with "
     "finalDefault."},
    {"cos-st-restricts", Severity::error,
     "a type is made from xs:anySimpleType or xs:anyAtomicType",
     "These stand above the primitive types, and take no facets. Start from xs:string or another "
     "primitive."},
    {"cos-st-restricts.2.1", Severity::error, "the items of a list are lists",
     "White space separates items, so an item type is atomic, or a union of atomic types. "
     "xs:NMTOKENS and xs:IDREFS are lists."},
    {"cos-applicable-facets", Severity::error, "a facet does not apply to the base type",
     "For example, a number has no maxLength, a string no maxInclusive, and a union only patterns "
     "and enumerations."},
    {"src-single-facet-value", Severity::error, "a facet is given twice in one restriction",
     "Only patterns, enumerations and assertions may be repeated."},
    {"invalid-pattern", Severity::error, "a pattern is not a regular expression of XSD",
     "XSD's syntax has no anchors, lookaround, lazy counts or back-references, and only special "
     "characters may be escaped."},
    {"enumeration-valid-restriction", Severity::error,
     "an enumerated value is not valid for the base type",
     "A restriction can list only values that its base allows."},
    {"enumeration-required-notation", Severity::error, "xs:NOTATION is used without an enumeration",
     "Restrict it to the names of some declared notations, and use that type. In XSD 1.0 the "
     "schema "
     "is illegal; in 1.1, a document that has such a value is invalid."},
    {"length-valid-restriction", Severity::error, "a restriction changes the length",
     "Once a type has a length, its restrictions keep it."},
    {"minLength-valid-restriction", Severity::error,
     "a restriction lowers minLength, or changes a fixed one",
     "minLength may only rise, and not at all if the base's has fixed=\"true\"."},
    {"maxLength-valid-restriction", Severity::error,
     "a restriction raises maxLength, or changes a fixed one",
     "maxLength may only fall, and not at all if the base's has fixed=\"true\"."},
    {"minInclusive-valid-restriction", Severity::error,
     "minInclusive is outside the base type, or changes a fixed one",
     "The bound must be a value of the base type, and not below its lower bound."},
    {"minExclusive-valid-restriction", Severity::error,
     "minExclusive is outside the base type, or changes a fixed one",
     "The bound must have the form of the base type, and not be below its lower bound."},
    {"maxInclusive-valid-restriction", Severity::error,
     "maxInclusive is outside the base type, or changes a fixed one",
     "The bound must be a value of the base type, and not above its upper bound."},
    {"maxExclusive-valid-restriction", Severity::error,
     "maxExclusive is outside the base type, or changes a fixed one",
     "The bound must have the form of the base type, and not be above its upper bound."},
    {"totalDigits-valid-restriction", Severity::error,
     "a restriction raises totalDigits, or changes a fixed one",
     "totalDigits may only fall, and not at all if the base's has fixed=\"true\"."},
    {"fractionDigits-valid-restriction", Severity::error,
     "a restriction raises fractionDigits, or changes a fixed one",
     "fractionDigits may only fall. For the integer types it is fixed to 0."},
    {"whiteSpace-valid-restriction", Severity::error,
     "a restriction weakens whiteSpace, or changes a fixed one",
     "It may go from preserve to replace to collapse, but not back. All types but strings "
     "collapse."},
    {"explicitTimezone-valid-restriction", Severity::error,
     "a restriction changes explicitTimezone",
     "Only optional may change, to required or prohibited."},
    {"length-minLength-maxLength", Severity::error, "length conflicts with minLength or maxLength",
     "Give either a length or a range. A length must lie within a range that it inherits."},
    {"minLength-less-than-equal-to-maxLength", Severity::error, "minLength is above maxLength",
     "No value could have such a length. One of the two may be inherited."},
    {"fractionDigits-totalDigits", Severity::error, "fractionDigits is above totalDigits",
     "totalDigits counts the digits after the point too."},
    {"minInclusive-minExclusive", Severity::error,
     "a restriction has both minInclusive and minExclusive", "Keep one lower bound."},
    {"maxInclusive-maxExclusive", Severity::error,
     "a restriction has both maxInclusive and maxExclusive", "Keep one upper bound."},
    {"minInclusive-less-than-equal-to-maxInclusive", Severity::error,
     "minInclusive is above maxInclusive",
     "No value lies between the bounds. One of the two may be inherited."},
    {"minInclusive-less-than-maxExclusive", Severity::error,
     "minInclusive is not below maxExclusive",
     "No value lies between the bounds. One of the two may be inherited."},
    {"minExclusive-less-than-maxInclusive", Severity::error,
     "minExclusive is not below maxInclusive",
     "No value lies between the bounds. One of the two may be inherited."},
    {"minExclusive-less-than-equal-to-maxExclusive", Severity::error,
     "minExclusive is above maxExclusive",
     "No value lies between the bounds. One of the two may be inherited."},
});

struct Topic {
  std::string_view title;
  std::span<const Rule> rules;
};

constexpr auto kTopics = std::to_array<Topic>({
    {.title = "Lint", .rules = kLintRules},
    {.title = "Finding schemas", .rules = kSchemaFileRules},
    {.title = "Comparing schemas", .rules = kDiffRules},
    {.title = "Checking a repository", .rules = kRepositoryRules},
    {.title = "No verdict, or no run", .rules = kNoVerdictRules},
    {.title = "Documents: elements and attributes", .rules = kDocumentRules},
    {.title = "Documents: values", .rules = kValueRules},
    {.title = "Documents: IDs and keys", .rules = kIdentityRules},
    {.title = "Schemas: documents and references", .rules = kSchemaDocumentRules},
    {.title = "Schemas: elements, attributes and keys", .rules = kDeclarationRules},
    {.title = "Schemas: complex types and content models", .rules = kComplexTypeRules},
    {.title = "Schemas: restriction of complex types", .rules = kRestrictionRules},
    {.title = "Schemas: simple types and facets", .rules = kSimpleTypeRules},
});

constexpr std::size_t count_rules() {
  std::size_t count = 0;
  for (const Topic& topic : kTopics) {
    count += topic.rules.size();
  }
  return count;
}

static_assert(
    count_rules() == internal::kRuleNames.size(),
    "a name is in two rows, a row does not start like the others, or a topic is not listed");

}  // namespace

std::span<const Rule> rules() {
  static const std::vector<Rule> kAll = [] {
    std::vector<Rule> all;
    for (const Topic& topic : kTopics) {
      for (const Rule& rule : topic.rules) {
        all.emplace_back(rule).topic = topic.title;
      }
    }
    return all;
  }();
  return kAll;
}

const Rule* internal::find_rule(std::string_view name) {
  const std::span<const Rule> all = rules();
  const auto found = std::ranges::find(all, name, &Rule::name);
  return found == all.end() ? nullptr : &*found;
}

}  // namespace xfac
