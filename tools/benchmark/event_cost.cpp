// event_cost SCHEMA DOCUMENT prints the nanoseconds per event of the push API, then of the pugixml
// route. The document is parsed beforehand, so neither figure has any parsing in it.
#include <algorithm>
#include <chrono>
#include <iostream>
#include <limits>
#include <vector>

#include "xfac/pugixml.hpp"

namespace {

struct Event {
  enum class Kind { start, text, end };

  Kind kind;
  std::string_view text;
  std::vector<xfac::Attribute> attributes = {};
};

// The workloads have one namespace, no prefixes and little depth.
void record(pugi::xml_node node, std::vector<Event>& events) {
  if (node.type() != pugi::node_element) {
    events.push_back({Event::Kind::text, node.value()});
    return;
  }
  events.push_back({Event::Kind::start, node.name()});
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (std::string_view(attribute.name()) != "xmlns") {
      events.back().attributes.push_back({{"", attribute.name()}, attribute.value()});
    }
  }
  for (const pugi::xml_node child : node.children()) {
    record(child, events);
  }
  events.push_back({Event::Kind::end, ""});
}

xfac::Result replay(xfac::Validator& validator, std::string_view uri,
                    const std::vector<Event>& events) {
  for (const Event& event : events) {
    if (event.kind == Event::Kind::start) {
      validator.start_element({uri, event.text}, event.attributes);
    } else if (event.kind == Event::Kind::text) {
      validator.text(event.text);
    } else {
      validator.end_element();
    }
  }
  return validator.finish();
}

template <typename Validate>
bool print_cost(std::size_t events, const Validate& validate) {
  constexpr int kRuns = 5;
  double best = std::numeric_limits<double>::max();
  for (int run = 0; run < kRuns; ++run) {
    const auto start = std::chrono::steady_clock::now();
    if (!validate().ok()) {
      return false;
    }
    best = std::min(
        best,
        std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
  }
  std::cout << best / static_cast<double>(events) << '\n';
  return true;
}

}  // namespace

int main(int count, char** words) {
  pugi::xml_document document;
  if (count != 3 || !document.load_file(words[2], xfac::pugixml::kParseFlags)) {
    return 2;
  }
  xfac::Validator validator(xfac::Schema::from_file(words[1]));
  std::vector<Event> events;
  record(document.document_element(), events);
  const std::string_view uri = document.document_element().attribute("xmlns").value();
  const bool valid =
      print_cost(events.size(), [&] { return replay(validator, uri, events); }) &&
      print_cost(events.size(), [&] { return xfac::pugixml::validate(validator, document); });
  return valid ? 0 : 1;
}
