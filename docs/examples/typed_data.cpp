// Reads a document as typed values, writes its defaults into a tree, and looks at the schema.
#include <iostream>
#include <xfac/pugixml.hpp>
#include <xfac/xfac.hpp>

struct SeatReader : xfac::TypedHandler {
  void start_element(const xfac::TypedElement&,
                     std::span<const xfac::TypedAttribute> attributes) override {
    for (const xfac::TypedAttribute& attribute : attributes) {
      std::cout << attribute.name.local << ": " << attribute.value.text << '\n';
    }
  }
  void end_element(const xfac::TypedElement& element, const xfac::TypedValue& value) override {
    if (element.name.local == "seat" && !value.items.empty()) {
      seats.push_back(value.items[0].as_int64().value_or(0));
    }
  }
  std::vector<std::int64_t> seats;
};

xfac::Result read_seats(const xfac::Schema& schema) {
  SeatReader reader;
  xfac::ValidatorOptions options;
  options.handler = &reader;
  xfac::Result result = xfac::Validator(schema, options).validate_file("valid.xml");
  std::cout << reader.seats.size() << " seats\n";
  return result;
}

xfac::Result fill(const xfac::Schema& schema) {
  pugi::xml_document document;
  document.load_file("valid.xml", xfac::pugixml::kParseFlags);
  xfac::Validator validator(schema);
  xfac::Result result = xfac::pugixml::validate_and_fill(validator, document);
  std::cout << "in the tree: " << document.child("row").attribute("class").value() << '\n';
  return result;
}

void describe(const xfac::Schema& schema) {
  const xfac::xsd::Element row = xfac::xsd::SchemaView(schema).element({"", "row"});
  std::cout << row.documentation() << '\n';
  for (const xfac::xsd::Particle& child : row.type().particle().particles()) {
    std::cout << child.element().name().local << ": at least " << child.min_occurs() << '\n';
  }
}

int main() {
  const xfac::Schema schema = xfac::Schema::from_file("seats.xsd");
  const bool valid = read_seats(schema).ok() && fill(schema).ok();
  describe(schema);
  return valid ? 0 : 1;
}
