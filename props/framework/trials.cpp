#include "props/framework/trials.hpp"

#include <algorithm>

namespace infsup::props {
namespace {

// Fewer draws, or the first that differs is nearer to its simplest value. Shrinking therefore ends.
bool is_simpler(const Trial& a, const Trial& b) {
  if (a.draws.size() != b.draws.size()) return a.draws.size() < b.draws.size();
  const auto distance = [](const Draw& d) { return std::abs(std::int64_t{d.value} - d.simplest()); };
  return std::ranges::lexicographical_compare(a.draws, b.draws, {}, distance, distance);
}

constexpr std::size_t edits_per_draw = 9;

// The choices after the edit with this number, which acts at the draw number / edits_per_draw.
Choices edited(const Trial& trial, std::size_t number) {
  Choices choices = trial.choices();
  const std::size_t i = number / edits_per_draw;
  const int simplest = trial.draws[i].simplest();
  const std::int64_t excess = std::int64_t{choices[i]} - simplest;
  const auto simplify = [&](std::size_t count) {
    for (std::size_t j = i; j < std::min(i + count, choices.size()); ++j)
      choices[j] = trial.draws[j].simplest();
  };
  const auto erase = [&](std::size_t count) {
    choices.erase(choices.begin() + i, choices.begin() + std::min(i + count, choices.size()));
  };
  switch (number % edits_per_draw) {
    case 0:
      simplify(choices.size());
      break;
    case 1:
      simplify(4);
      break;
    case 2:
      simplify(1);
      break;
    case 3:
      choices[i] -= excess - excess / 16;
      break;
    case 4:
      choices[i] -= excess / 2;
      break;
    case 5:
      choices[i] -= excess / 8;
      break;
    case 6:
      choices[i] -= (excess > 0) - (excess < 0);
      break;
    case 7:
      erase(2);
      break;
    default:
      erase(1);
  }
  return choices;
}

// Goes once round all edits, from the draw at which the last one succeeded.
struct Shrinks {
  Body body;
  Trial trial;
  int budget = 0;
  std::size_t first_edit = 0, tried = 0;

  rc::Shrinkable<Trial> shrinkable() const {
    return rc::shrinkable::just(trial, rc::Seq<rc::Shrinkable<Trial>>(*this));
  }

  rc::Maybe<rc::Shrinkable<Trial>> operator()() {
    const std::size_t edits = edits_per_draw * trial.draws.size();
    while (tried < edits && budget > 0) {
      const std::size_t number = (first_edit + tried++) % edits;
      const Choices choices = edited(trial, number);
      if (choices == trial.choices()) continue;
      --budget;
      const Trial next = perform(body, {.variant = trial.variant, .script = choices});
      if (!is_simpler(next, trial)) continue;
      return Shrinks{body, next, budget, number - number % edits_per_draw}.shrinkable();
    }
    return rc::Nothing;
  }
};

}  // namespace

rc::Gen<Trial> trials(const Body& body, const std::string& variant, int budget) {
  return [=](rc::Random random, int size) {
    Trial trial{.variant = variant, .random = [&] { return random.next(); }, .size = size};
    return Shrinks{body, perform(body, std::move(trial)), budget}.shrinkable();
  };
}

}  // namespace infsup::props
