// Reads one table of a problem file. Keys match in any letter case, and every message names the line.
//
// A kind is a function in model/kinds/ with a row in model/kinds/kinds.cpp:
//
//   std::shared_ptr<const ProblemData> read_heat(const Keys& keys) {
//     keys.allow({"mesh", "source"});
//     auto data = std::make_shared<HeatData>();
//     data->mesh = keys.mesh();
//     data->source = keys.expression("source", Scope::space_time);
//     return data;
//   }
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/expression.hpp"
#include "model/mesh.hpp"
#include "model/problem.hpp"

namespace infsup::model::detail {

struct TomlValue;

// The variables beyond x y z that an expression may use: none, nx ny nz, or t.
enum class Scope { space, boundary, space_time };

class Keys {
 public:
  // The top table of a file from decode_verbatim, with its [define] table checked.
  Keys(std::string_view text, const std::filesystem::path& file);

  // Refuses any other key; call it first. The top table also has kind, [define] and [adapt].
  void allow(std::vector<std::string> keys) const;
  bool has(const std::string& key) const;
  void require(const std::string& key) const;

  // Empty if the key is absent.
  std::optional<Number> number(const std::string& key) const;
  std::optional<Number> positive_number(const std::string& key) const;
  std::optional<std::int64_t> integer(const std::string& key, std::int64_t least, std::int64_t most) const;
  std::optional<bool> boolean(const std::string& key) const;
  // An array of arrays of `count` numbers each.
  std::vector<std::vector<Number>> number_rows(const std::string& key, int count) const;
  // Without blanks around it; empty if the key is absent.
  std::string word(const std::string& key) const;
  // One of `choices`, which are in lower case; the first if the key is absent.
  std::string choice(const std::string& key, const std::vector<std::string>& choices) const;
  // An existing file, relative to the problem file. The key is required.
  std::filesystem::path file(const std::string& key) const;
  // Reads the file of the key "mesh", and passes on its notices.
  Mesh mesh() const;

  Expression expression(const std::string& key, Scope scope = Scope::space, const char* absent = "0") const;
  // An array of `count` expressions; zeros if the key is absent.
  std::vector<Expression> expressions(const std::string& key, int count, Scope scope = Scope::space) const;
  // One expression, or count * count of them row by row.
  std::vector<Expression> scalar_or_matrix(const std::string& key, int count, const char* absent) const;

  std::optional<Keys> table(const std::string& key) const;  // [key]
  std::vector<Keys> tables(const std::string& key) const;   // [[key]]

  // Per part of the mesh's boundary: the last of `entries` whose "tags" name it, else the last without
  // tags, else -1.
  static std::vector<int> entry_of_part(const std::vector<Keys>& entries, const Mesh& mesh);

  // As in "problem.toml:3: source"; with an absent or empty key, the table's own line.
  std::string origin(const std::string& key = "") const;
  [[noreturn]] void fail(const std::string& key, const std::string& cause) const;
  void note(const std::string& notice) const;
  const std::vector<std::string>& notices() const;
  // What file() has returned so far, after the key.
  const std::vector<std::pair<std::string, std::filesystem::path>>& files() const;

 private:
  struct Document;
  Keys(std::shared_ptr<Document> document, const TomlValue& table, std::string name);

  const TomlValue* find(const std::string& key) const;
  const std::string* scalar(const std::string& key, const char* what) const;
  std::string place(int line, const std::string& key) const;
  Expression parse(const TomlValue& value, const std::string& label, Scope scope) const;
  void read_definitions();
  std::vector<int> boundary_tags(const Mesh& mesh) const;

  std::shared_ptr<Document> document_;
  const TomlValue* table_ = nullptr;
  std::string name_;  // empty for the top table
};

// The keys of [adapt].
const std::vector<std::string>& adapt_keys();

// read_problem on the bytes of a file.
Problem parse_problem(std::string_view bytes, const std::filesystem::path& file);

}  // namespace infsup::model::detail
