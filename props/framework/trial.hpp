// One run of a property's body: what it drew, and what became of its claims.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace infsup::props {

class Case;
struct Property;

using Body = std::function<void(Case&)>;
using Choices = std::vector<int>;

struct Draw {
  int value = 0;
  int low = 0;
  int high = 0;

  int simplest() const { return low > 0 ? low : (high < 0 ? high : 0); }
};

enum class Relation {
  identity,
  inequality,
  agreement,
};

// The largest left side over right side among the claims with one label.
struct Ratio {
  std::string label;
  Relation relation = Relation::inequality;
  double value = 0;
  bool refuted = false;
};

enum class Verdict {
  passed,
  discarded,
  refuted,
  threw,
};

struct Trial {
  const Property* property = nullptr;  // only in a replay
  std::string variant{};               // empty for the true statement
  // Draws follow `script`, clamped to their bounds. Past its end they are random, or else the simplest.
  Choices script{};
  std::function<std::uint64_t()> random{};
  int size = 100;  // RapidCheck's, from 0 to 100
  bool shown = false;

  std::vector<Draw> draws{};
  bool several_blocks = false;
  std::vector<Ratio> ratios{};
  std::vector<std::string> notes{};  // only if shown
  Verdict verdict = Verdict::passed;
  std::string message{};

  bool failed() const { return verdict == Verdict::refuted || verdict == Verdict::threw; }
  Choices choices() const;
  // Draws past the end of a script take their simplest value, so it need not say so.
  Choices short_choices() const;
};

// A list such as "3,-1,0". Throws InputError, which `origin` opens.
Choices parse_choices(std::string_view text, const std::string& origin);
std::string choices_text(const Choices& choices);

// Runs the body and fills in the second half of the fields.
Trial perform(const Body& body, Trial trial);

// The case with these choices, with its notes.
Trial replay(const Property& property, const std::string& variant, const Choices& choices);

}  // namespace infsup::props
