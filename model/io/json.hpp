// A JSON document for output. It keeps the order of keys and every digit of a Number.
//
//   Json document = Json::document();   // {"format": 1}
//   document["rate"] = 0.5;
//   document["levels"].push_back(Json::object({{"level", 0}, {"norms", level.norms}}));
#pragma once

#include <concepts>
#include <list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/level.hpp"

namespace infsup::model::detail {

class Json {
 public:
  Json();  // null; becomes an object or an array on first use as one
  Json(bool value);
  Json(double value);  // null unless finite
  Json(const Number& value);
  Json(const char* text);
  Json(const std::string& text);
  Json(const NamedNumbers& numbers);  // an object
  Json(const Level& level);
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  template <class T>
  Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}
  template <class T>
  Json(const std::vector<T>& values) : Json(array()) {
    for (const T& value : values) push_back(value);
  }
  Json(const Json&);
  Json(Json&&) noexcept;
  Json& operator=(Json other) noexcept;
  ~Json();

  static Json array();
  static Json object(std::initializer_list<std::pair<const char*, Json>> members = {});
  static Json document();

  // References stay valid when members are added.
  Json& operator[](const std::string& key);
  Json& push_back(Json value);

  // Indented, with a final newline.
  std::string dump() const;

 private:
  enum class Shape { scalar, array, object };
  void append_to(std::string& out, std::size_t depth) const;

  Shape shape_ = Shape::scalar;
  std::string text_ = "null";  // of a scalar
  std::vector<std::string> keys_;
  std::list<Json> children_;
};

}  // namespace infsup::model::detail
