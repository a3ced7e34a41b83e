// toml++ reads numbers into doubles, so each is first put in quotes, behind a mark. Lines stay where they
// are.
#include "model/io/toml_value.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>

#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

constexpr std::string_view number_mark = "\uE000";  // a character for private use

// Of the string that opens the text, with its quotes.
std::size_t string_length(std::string_view text) {
  const char quote = text[0];
  const std::size_t width = text.starts_with(std::string(3, quote)) ? 3 : 1;
  std::size_t end = width;
  while (end < text.size() && text.substr(end, width) != text.substr(0, width) &&
         (width == 3 || text[end] != '\n')) {
    end += quote == '"' && text[end] == '\\' ? 2 : 1;
  }
  end += width;
  while (width == 3 && end < text.size() && text[end] == quote) ++end;
  return std::min(end, text.size());
}

// Whether TOML has a meaning for each backslash, which it has not in "..\meshes\square.msh".
bool has_only_escapes(std::string_view string) {
  for (std::size_t k = 0; (k = string.find('\\', k)) < string.size() - 1; k += 2) {
    const char c = string[k + 1];
    const std::string_view code = string.substr(k + 2, c == 'u' ? 4 : c == 'U' ? 8 : 0);
    if (!contains(R"(btnfruU"\)", {&c, 1}) ||
        code.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos)
      return false;
  }
  return true;
}

// Strings stay as they are, since one may be the name of a file.
std::string plain_outside_strings(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const bool string = text[0] == '"' || text[0] == '\'';
    const std::string_view piece =
        text.substr(0, string ? string_length(text) : text.find_first_of(text[0] == '#' ? "\n" : "\"'#"));
    plain += string ? std::string(piece) : plain_typography(std::string(piece));
    text.remove_prefix(piece.size());
  }
  return plain;
}

class NumberQuoter {
 public:
  NumberQuoter(std::string_view text, const std::string& origin) : text_(text), origin_(origin) {}

  std::string run(std::vector<std::string>& notices) {
    skip_title(notices);
    while (at_ < text_.size()) {
      const char c = text_[at_];
      if (c == '#') {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (c == '"' || c == '\'') {
        copy_string();
      } else if (expects_value_ && std::string_view(" \t\n[]{},=;").find(c) == std::string_view::npos) {
        copy_bare_value();
      } else {
        copy_punctuation(c);
      }
    }
    return std::move(out_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", origin_, 1 + std::ranges::count(out_, '\n'), cause));
  }

  void skip_title(std::vector<std::string>& notices) {
    std::string_view title;
    for (std::size_t end = 0; (end = text_.find('\n', at_)) != std::string_view::npos; at_ = end + 1) {
      const std::string_view line = trim(text_.substr(at_, end - at_));
      if (!line.empty() && !line.starts_with('#')) {
        if (!title.empty() || line.find('=') != std::string_view::npos || line.starts_with('[')) break;
        title = line;
      }
      out_ += '\n';
    }
    if (title.starts_with("$MeshFormat"))
      fail("this is a mesh; name it in a problem file, as mesh = \"...\"");
    if (!title.empty())
      notices.push_back(fmt::format("{}: the title {} is passed over", origin_, in_quotes(title)));
  }

  void copy_string() {
    std::string string(text_.substr(at_, string_length(text_.substr(at_))));
    at_ += string.size();
    if (string[0] == '"' && !string.starts_with(R"(""")") && !has_only_escapes(string))
      replace_all(string, "\\", "\\\\");
    out_ += string;
    expects_value_ = false;
  }

  void copy_bare_value() {
    const std::size_t end = text_.find_first_of(open_.empty() ? " \t\n#;" : " \t\n#;,]}", at_);
    const std::string_view word = text_.substr(at_, end - at_);
    at_ += word.size();
    expects_value_ = false;
    const std::string lower = lower_case(word);
    if (lower == "true" || lower == "false") {
      out_ += lower;
      return;
    }
    std::string number = lower;
    std::erase(number, '_');
    if (const std::size_t comma = number.find(','); comma != std::string::npos) {
      const std::size_t first = number.find_first_not_of("+-");
      number[comma] = '.';
      if (parse_number(number) && number.size() - comma == 4 && comma - first <= 3 && number[first] != '0' &&
          parse_integer(number.substr(comma + 1))) {
        fail(in_quotes(word) + " is ambiguous: write a decimal point, or drop the comma");
      }
    }
    if (word.starts_with("“") || word.starts_with("„") || word.starts_with("‘")) {
      fail("these quotation marks are typographic; write plain ones, \"");
    }
    if (lower.starts_with("0x") || lower.starts_with("0o") || lower.starts_with("0b")) {
      out_ += word;
    } else if (parse_number(number)) {
      out_ += fmt::format("'{}{}'", number_mark, number);
    } else {
      fail(in_quotes(word) + " is not a finite number; text and formulas need quotation marks");
    }
  }

  void copy_punctuation(char c) {
    // toml++ recurses once for each part of a dotted key.
    dots_ = c == '\n' ? 0 : dots_ + (c == '.' ? 1 : 0);
    if (dots_ > 100 || open_.size() > 16) fail("tables or arrays nest too deeply");
    if (static_cast<unsigned char>(c) > 127)
      fail("a key with other than ASCII letters needs quotation marks");
    const bool in_array = !open_.empty() && open_.back() == '[';
    if (c == ';') c = in_array ? ',' : ' ';
    if (c == '=') expects_value_ = true;
    if (c == ',') expects_value_ = in_array;
    if (c == '\n' && open_.empty()) expects_value_ = false;
    if ((c == '[' || c == '{') && expects_value_) {
      open_ += c;
      expects_value_ = c == '[';
    } else if ((c == ']' || c == '}') && !open_.empty()) {
      open_.pop_back();
      expects_value_ = false;
    }
    out_ += c;
    ++at_;
  }

  std::string_view text_;
  const std::string& origin_;
  std::string out_;
  std::size_t at_ = 0;
  std::string open_;  // the brackets of the arrays and inline tables around this place
  bool expects_value_ = false;
  int dots_ = 0;
};

TomlValue plain_value(const toml::node& node, std::string_view key) {
  using Type = TomlValue::Type;
  TomlValue value{
      Type::table, plain_typography(std::string(key)), "", static_cast<int>(node.source().begin.line), {}};
  if (const toml::table* table = node.as_table()) {
    for (const auto& [name, child] : *table) value.children.push_back(plain_value(child, name.str()));
    std::ranges::stable_sort(value.children, {}, &TomlValue::line);
  } else if (const toml::array* array = node.as_array()) {
    value.type = Type::array;
    for (const toml::node& child : *array) value.children.push_back(plain_value(child, ""));
  } else if (const auto* string = node.as_string()) {
    const bool number = string->get().starts_with(number_mark);
    value.type = number ? Type::number : Type::string;
    value.verbatim = string->get().substr(number ? number_mark.size() : 0);
    value.text = plain_typography(value.verbatim);
  } else if (const auto* boolean = node.as_boolean()) {
    value.type = Type::boolean;
    value.text = boolean->get() ? "true" : "false";
  } else {
    value.type = Type::number;
    if (const auto* integer = node.as_integer()) value.text = std::to_string(integer->get());
  }
  return value;
}

}  // namespace

TomlValue parse_toml(std::string_view text, const std::string& origin, std::vector<std::string>& notices) {
  const std::string quoted = NumberQuoter(plain_outside_strings(text), origin).run(notices);
  try {
    return plain_value(toml::parse(quoted), "");
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    const std::vector<std::string_view> lines = split(text, '\n');
    const std::string_view shown = line >= 1 && line <= lines.size() ? trim(lines[line - 1]) : "";
    std::string cause(error.description());
    std::ranges::replace(cause, '\n', ' ');
    throw InputError(fmt::format("{}:{}: {} is not valid TOML. {}", origin, line, in_quotes(shown), cause));
  }
}

}  // namespace infsup::model::detail
