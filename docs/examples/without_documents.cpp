// What an editor would ask, a schema's findings, and a model without any schema.
#include <iostream>
#include <xfac/xfac.hpp>

void complete(const xfac::Schema& schema) {
  xfac::Validator validator(schema);
  validator.start_tag("row");
  for (const xfac::ExpandedName name : validator.expected_children()) {
    std::cout << "next: " << name.local << '\n';
  }
  std::cout << "may end: " << validator.may_end() << '\n';
}

int main() {
  complete(xfac::Schema::from_file("seats.xsd"));

  const xfac::Result findings = xfac::lint({{"seats.xsd", std::nullopt}}).front();

  const xfac::Model model("(a{2} | b c){1,5}");
  const std::vector<std::string> children{"a", "a", "b", "c"};
  std::cout << "match: " << model.matches(children) << '\n';
  return static_cast<int>(findings.status);
}
