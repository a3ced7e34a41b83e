#include "model/io/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/io/text.hpp"

namespace infsup::model::detail {
namespace {

std::string json_string(const std::string& text) {
  std::string escaped;
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      escaped += c == '\n' ? "\\n" : fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      escaped.append(c == '"' || c == '\\' ? "\\" : "") += c;
    }
  }
  // A file name may be in any encoding, but JSON is UTF-8.
  return decode_text('"' + escaped + '"', "JSON");
}

}  // namespace

Json::Json() = default;
Json::Json(const Json&) = default;
Json::Json(Json&&) noexcept = default;
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
  shape_ = other.shape_;
  text_.swap(other.text_);
  keys_.swap(other.keys_);
  children_.swap(other.children_);
  return *this;
}

Json::Json(bool value) : text_(value ? "true" : "false") {}
Json::Json(double value) : Json(Number{value}) {}
Json::Json(const Number& value) {
  if (!value.digits.empty() || std::isfinite(value.value)) text_ = to_text(value);
}
Json::Json(const char* text) : text_(json_string(text)) {}
Json::Json(const std::string& text) : text_(json_string(text)) {}

Json::Json(const NamedNumbers& numbers) : shape_(Shape::object) {
  for (const auto& [name, value] : numbers) (*this)[name] = value;
}

Json::Json(const Level& level)
    : Json(object({{"level", level.level},
                   {"elements", level.elements},
                   {"dofs", level.dofs},
                   {"estimator", level.estimator}})) {
  if (level.error) (*this)["error"] = *level.error;
  (*this)["norms"] = level.norms;
  for (const auto& [name, value] : level.extras) (*this)[name] = value;
  (*this)["seconds"] = level.seconds;
}

Json Json::array() {
  Json json;
  json.shape_ = Shape::array;
  return json;
}

Json Json::object(std::initializer_list<std::pair<const char*, Json>> members) {
  Json json;
  json.shape_ = Shape::object;
  for (const auto& [key, value] : members) json[key] = value;
  return json;
}

Json Json::document() { return object({{"format", 1}}); }

Json& Json::operator[](const std::string& key) {
  if (shape_ != Shape::object) *this = object();
  const auto found = std::ranges::find(keys_, key);
  if (found != keys_.end()) return *std::next(children_.begin(), found - keys_.begin());
  keys_.push_back(key);
  return children_.emplace_back();
}

Json& Json::push_back(Json value) {
  if (shape_ != Shape::array) *this = array();
  return children_.emplace_back(std::move(value));
}

std::string Json::dump() const {
  std::string out;
  append_to(out, 0);
  return out += '\n';
}

void Json::append_to(std::string& out, std::size_t depth) const {
  if (shape_ == Shape::scalar) {
    out += text_;
    return;
  }
  const bool is_object = shape_ == Shape::object;
  const auto is_scalar = [](const Json& child) { return child.shape_ == Shape::scalar; };
  const bool one_line = children_.empty() || (!is_object && std::ranges::all_of(children_, is_scalar));
  out += is_object ? '{' : '[';
  std::size_t i = 0;
  for (const Json& child : children_) {
    if (i > 0) out += one_line ? ", " : ",";
    if (!one_line) out.append("\n").append(2 * depth + 2, ' ');
    if (is_object) out.append(json_string(keys_[i])).append(": ");
    child.append_to(out, depth + 1);
    ++i;
  }
  if (!one_line) out.append("\n").append(2 * depth, ' ');
  out += is_object ? '}' : ']';
}

}  // namespace infsup::model::detail
