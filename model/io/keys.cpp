#include "model/io/keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/expression/tape.hpp"
#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "model/io/toml_value.hpp"

namespace infsup::model::detail {
namespace {

using ValueType = TomlValue::Type;

bool is_scalar(const TomlValue& value) {
  return value.type == ValueType::string || value.type == ValueType::number;
}

bool is_among(const std::string& word, const std::vector<std::string>& words) {
  return std::ranges::find(words, word) != words.end();
}

// A path as written on Windows. In "data\new.msh", TOML has taken the backslash and the n for a line end.
std::string with_slashes(std::string_view name) {
  constexpr std::string_view escaped = "\b\t\n\f\r", letters = "btnfr";
  std::string path;
  for (const char c : name) {
    const std::size_t k = escaped.find(c);
    path += c == '\\' || k < escaped.size() ? '/' : c;
    if (k < escaped.size()) path += letters[k];
  }
  return path;
}

}  // namespace

struct Keys::Document {
  std::filesystem::path file;
  TomlValue root;
  Definitions definitions;
  std::vector<std::string> top_keys;
  std::vector<std::string> notices;
  std::vector<std::pair<std::string, std::filesystem::path>> files;
  std::size_t operations = 0;
};

Keys::Keys(std::shared_ptr<Document> document, const TomlValue& table, std::string name)
    : document_(std::move(document)), table_(&table), name_(std::move(name)) {}

Keys::Keys(std::string_view text, const std::filesystem::path& file)
    : document_(std::make_shared<Document>()) {
  document_->file = file;
  document_->root = parse_toml(text, file.string(), document_->notices);
  table_ = &document_->root;
  read_definitions();
}

void Keys::read_definitions() {
  const std::optional<Keys> define = table("define");
  if (!define) return;
  const std::vector<TomlValue>& entries = define->table_->children;
  const auto where = [&](const TomlValue& entry) { return define->place(entry.line, entry.key) + ": "; };
  for (const TomlValue& entry : entries) {
    if (!is_scalar(entry)) throw InputError(where(entry) + "expected an expression in quotes, or a number");
    document_->definitions[entry.key] = entry.text;
  }
  try {
    check_definitions(document_->definitions, define->origin());
  } catch (const DefinitionError& error) {
    throw InputError(where(*std::ranges::find(entries, error.name, &TomlValue::key)) + error.cause);
  }
}

std::string Keys::place(int line, const std::string& key) const {
  const std::string label = name_.empty() || key.empty() ? name_ + key : name_ + '.' + key;
  return document_->file.string() + (line > 0 ? fmt::format(":{}", line) : "") + (label.empty() ? "" : ": ") +
         label;
}

std::string Keys::origin(const std::string& key) const {
  const TomlValue* value = find(key);
  return place(value ? value->line : name_.empty() ? 0 : table_->line, key);
}

void Keys::fail(const std::string& key, const std::string& cause) const {
  throw InputError(origin(key) + ": " + cause);
}

void Keys::note(const std::string& notice) const { document_->notices.push_back(notice); }

const std::vector<std::string>& Keys::notices() const { return document_->notices; }

const TomlValue* Keys::find(const std::string& key) const {
  const TomlValue* found = nullptr;
  for (const TomlValue& child : table_->children) {
    if (child.key.size() != key.size() || lower_case(child.key) != key) continue;
    if (found)
      throw InputError(fmt::format("{}: the key is on line {} too", place(child.line, key), found->line));
    found = &child;
  }
  return found;
}

bool Keys::has(const std::string& key) const { return find(key) != nullptr; }

void Keys::require(const std::string& key) const {
  if (has(key)) return;
  for (const TomlValue& child : table_->children) {
    // "kind" is read before allow() can name a slip in it.
    const auto shared =
        std::ranges::count_if(lower_case(child.key), [&](char c) { return key.find(c) < key.size(); });
    if (key != "kind" || child.key.size() > 5 || shared < 3) continue;
    throw InputError(place(child.line, "") + ": " + unknown_word("key", child.key, {key}));
  }
  fail("", "the key " + in_quotes(key) + " is missing");
}

void Keys::allow(std::vector<std::string> keys) const {
  if (name_.empty()) {
    keys.insert(keys.end(), {"kind", "define", "adapt"});
    document_->top_keys = keys;
  }
  for (const TomlValue& child : table_->children) {
    const std::string key = lower_case(child.key);
    if (is_among(key, keys)) continue;
    std::string cause = unknown_word("key", child.key, keys);
    if (is_among(key, document_->top_keys)) {
      cause = fmt::format("the key {} belongs above the first [table]", in_quotes(child.key));
    } else if (name_ != "adapt" && is_among(key, adapt_keys())) {
      cause = fmt::format("the key {} belongs in the table [adapt]", in_quotes(child.key));
    }
    throw InputError(place(child.line, "") + ": " + cause);
  }
  if (!name_.empty()) return;
  // TOML puts a key that follows [define] into it, where it would be lost without a word.
  if (const std::optional<Keys> define = table("define")) {
    for (const TomlValue& entry : define->table_->children) {
      if (!is_among(entry.key, keys) || has(entry.key)) continue;
      note(define->place(entry.line, entry.key) +
           ": this only defines a name; the key of that name belongs above the first [table]");
    }
  }
}

const std::string* Keys::scalar(const std::string& key, const char* what) const {
  const TomlValue* value = find(key);
  if (value && !is_scalar(*value)) fail(key, fmt::format("expected {}", what));
  return value ? &value->text : nullptr;
}

std::optional<Number> Keys::number(const std::string& key) const {
  const std::string* text = scalar(key, "a number");
  if (!text) return std::nullopt;
  std::optional<Number> number = parse_number(trim(*text));
  if (!number) fail(key, "expected a plain number such as 0.5 or 1e-3, not " + in_quotes(*text));
  return number;
}

std::vector<std::vector<Number>> Keys::number_rows(const std::string& key, int count) const {
  std::vector<std::vector<Number>> rows;
  const TomlValue* value = find(key);
  if (!value) return rows;
  const std::string expected = fmt::format("expected an array of arrays of {} plain numbers", count);
  if (value->type != ValueType::array) fail(key, expected);
  for (const TomlValue& row : value->children) {
    std::vector<Number>& numbers = rows.emplace_back();
    for (const TomlValue& entry : row.children) {
      if (std::optional<Number> number = parse_number(trim(entry.text)))
        numbers.push_back(std::move(*number));
    }
    if (row.type != ValueType::array || std::ssize(row.children) != count || std::ssize(numbers) != count) {
      fail(key, fmt::format("{}, which entry {} is not", expected, rows.size()));
    }
  }
  return rows;
}

std::optional<Number> Keys::positive_number(const std::string& key) const {
  std::optional<Number> value = number(key);
  if (value && value->value <= 0) fail(key, "expected a positive number, not " + to_text(*value));
  return value;
}

std::optional<std::int64_t> Keys::integer(const std::string& key, std::int64_t least,
                                          std::int64_t most) const {
  const std::optional<Number> given = number(key);
  if (!given) return std::nullopt;
  const double value = given->value;
  if (value != std::floor(value) || value < static_cast<double>(least) ||
      value > std::min(static_cast<double>(most), 0x1p62)) {
    fail(key, fmt::format("expected a whole number from {} to {}, not {}", least, most, to_text(*given)));
  }
  return static_cast<std::int64_t>(value);
}

std::optional<bool> Keys::boolean(const std::string& key) const {
  const TomlValue* value = find(key);
  if (!value) return std::nullopt;
  const std::string text = lower_case(value->text);
  if (text != "true" && text != "false") fail(key, "expected true or false");
  return text == "true";
}

std::string Keys::word(const std::string& key) const {
  const std::string* text = scalar(key, "a word in quotes");
  return text ? std::string(trim(*text)) : "";
}

std::string Keys::choice(const std::string& key, const std::vector<std::string>& choices) const {
  std::string chosen = has(key) ? lower_case(word(key)) : choices.at(0);
  if (is_among(chosen, choices)) return chosen;
  fail(key, unknown_word("value", chosen, choices));
}

std::filesystem::path Keys::file(const std::string& key) const {
  require(key);
  const std::string& plain = *scalar(key, "a file name in quotes");
  const std::string& typed = find(key)->verbatim;
  const std::filesystem::path folder = document_->file.parent_path();
  std::error_code ignored;
  // The name may also have been pasted from a text that turned its hyphen into a dash.
  for (const std::string& name : {typed, with_slashes(typed), plain, with_slashes(plain)}) {
    if (is_regular_file(folder / name, ignored))
      return document_->files.emplace_back(key, folder / name).second;
  }
  if (typed.size() > 2 && typed[1] == ':' && with_slashes(typed)[2] == '/') {
    fail(key, fmt::format("there is no file {}, and this system has no drive letters; write the path with "
                          "slashes, relative to the problem file",
                          in_quotes(with_slashes(typed))));
  }
  const std::filesystem::path path = folder / with_slashes(typed);
  std::vector<std::string> others;
  const std::filesystem::path parent = path.has_parent_path() ? path.parent_path() : ".";
  for (std::filesystem::directory_iterator entry(parent, ignored), end; entry != end;
       entry.increment(ignored)) {
    if (entry->path().extension() == path.extension()) others.push_back(entry->path().filename());
  }
  std::ranges::sort(others);
  const std::string nearest = close_spelling(path.filename().string(), others);
  fail(key, fmt::format("there is no file \"{}\"{}", path.string(),
                        nearest.empty() ? " (paths are relative to the problem file)"
                                        : "; the nearest is " + in_quotes(nearest)));
}

const std::vector<std::pair<std::string, std::filesystem::path>>& Keys::files() const {
  return document_->files;
}

Mesh Keys::mesh() const {
  Mesh mesh = read_gmsh(file("mesh"));
  for (const std::string& notice : mesh.notices) note(notice);
  return mesh;
}

Expression Keys::parse(const TomlValue& value, const std::string& label, Scope scope) const {
  const std::string where = place(value.line, label);
  if (!is_scalar(value)) throw InputError(where + ": expected one expression in quotes, or a number");
  Expression expression = Expression::parse(value.text, where, document_->definitions);
  if ((document_->operations += expression.tape().nodes.size()) > max_problem_operations) {
    throw InputError(
        fmt::format("{}: the file has more than the limit of {} operations", where, max_problem_operations));
  }
  if (scope != Scope::space_time && expression.depends_on(Variable::t)) {
    throw InputError(where + ": the time t has no meaning here");
  }
  for (const Variable normal : {Variable::nx, Variable::ny, Variable::nz}) {
    if (scope == Scope::boundary || !expression.depends_on(normal)) continue;
    throw InputError(where + ": the normal nx, ny, nz has a meaning only on the boundary");
  }
  return expression;
}

Expression Keys::expression(const std::string& key, Scope scope, const char* absent) const {
  const TomlValue* value = find(key);
  return value ? parse(*value, key, scope) : Expression::parse(absent, origin(key));
}

std::vector<Expression> Keys::expressions(const std::string& key, int count, Scope scope) const {
  std::vector<Expression> components(count);
  const TomlValue* value = find(key);
  if (!value) return components;
  if (value->type != ValueType::array || std::ssize(value->children) != count) {
    fail(key, fmt::format(
                  "expected an array of {0} expressions, since the mesh is {0}D{1}", count,
                  value->type == ValueType::array ? fmt::format(", not of {}", value->children.size()) : ""));
  }
  for (int i = 0; i < count; ++i)
    components[i] = parse(value->children[i], fmt::format("{}[{}]", key, i + 1), scope);
  return components;
}

std::vector<Expression> Keys::scalar_or_matrix(const std::string& key, int count, const char* absent) const {
  const TomlValue* value = find(key);
  if (!value || value->type != ValueType::array) return {expression(key, Scope::space, absent)};
  const auto fits = [&](const TomlValue& row) {
    return row.type == ValueType::array && std::ssize(row.children) == count;
  };
  if (!fits(*value) || !std::ranges::all_of(value->children, fits)) {
    fail(key, fmt::format("expected one expression, or {0} rows of {0}, since the mesh is {0}D", count));
  }
  std::vector<Expression> entries;
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      const std::string label = fmt::format("{}[{}][{}]", key, i + 1, j + 1);
      entries.push_back(parse(value->children[i].children[j], label, Scope::space));
    }
  }
  return entries;
}

std::optional<Keys> Keys::table(const std::string& key) const {
  const TomlValue* value = find(key);
  if (!value) return std::nullopt;
  if (value->type != ValueType::table) fail(key, fmt::format("expected a table, written [{}]", key));
  return Keys(document_, *value, key);
}

std::vector<Keys> Keys::tables(const std::string& key) const {
  std::vector<Keys> entries;
  const TomlValue* value = find(key);
  if (!value) return entries;
  if (value->type == ValueType::table) return {Keys(document_, *value, key)};
  const auto is_table = [](const TomlValue& child) { return child.type == ValueType::table; };
  if (value->type != ValueType::array || !std::ranges::all_of(value->children, is_table)) {
    fail(key, fmt::format("expected tables, each written [[{}]]", key));
  }
  for (const TomlValue& child : value->children) entries.push_back(Keys(document_, child, key));
  return entries;
}

}  // namespace infsup::model::detail
