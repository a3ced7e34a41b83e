#include "model/io/text.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "model/io/json.hpp"

using namespace infsup::model;
using namespace infsup::model::detail;
using namespace std::string_literals;
using Catch::Contains;

TEST_CASE("text is the same in every encoding") {
  const std::string plain = "a ü\n€\n";
  CHECK(decode_text(plain, "f") == plain);
  CHECK(decode_text("\xEF\xBB\xBF" + plain, "f") == plain);
  CHECK(decode_text("a ü\r\n€\r", "f") == plain);
  CHECK(decode_text("a\xA0\xFC\n\x80\n", "f") == plain);
  CHECK(decode_text("\xFF\xFE\x61\0 \0\xFC\0\r\0\n\0\xAC\x20\n\0"s, "f") == plain);
  CHECK(decode_text("\0a\0 \0\xFC\0\n\x20\xAC\0\n"s, "f") == plain);
  CHECK(decode_text("\xFF\xFE\x35\xD8\xFC\xDE"s, "f") == "\U0001D6FC");
  CHECK(decode_text("−1 – 2", "f") == "-1 - 2");
  CHECK(decode_text("\xFF\xFE\0\0x\0\0\0"s, "f") == "x");
  CHECK_THROWS_WITH(decode_text("one\ntwo\0"s, "f"), "f:2: this is binary data, not text");
  CHECK_THROWS_WITH(decode_text("\xFF\xFEx\0y"s, "f"), Contains("within a character"));
}

TEST_CASE("numbers keep their digits in any spelling") {
  for (const char* text : {"-1.5e-3", "-1.50D-3", "-01.5E-003", "-1.5-003"}) {
    const Number number = parse_number(text).value_or(Number{});
    CHECK(number.value == -1.5e-3);
    CHECK(number.digits == "-1.5e-3");
  }
  CHECK(to_text(parse_number("+.5").value_or(Number{})) == "0.5");
  CHECK(parse_number("2.").value_or(Number{0, "none"}).digits.empty());
  CHECK(to_text(parse_number("9007199254740993").value_or(Number{})) == "9007199254740993");
  CHECK(parse_number("1e-400").value_or(Number{1}).value == 0);
  for (const char* text :
       {"", ".", "1e", "1e400", "1e-99999", "nan", "inf", "0x10", "1,5", "1-2", "--1", "1 "}) {
    CAPTURE(text);
    CHECK_FALSE(parse_number(text));
  }
}

TEST_CASE("the nearest spelling allows for swaps, case and abbreviations") {
  const std::vector<std::string> keys = {"mesh", "force", "viscosity", "velocity"};
  CHECK(close_spelling("froce", keys) == "force");
  CHECK(close_spelling("VISC", keys) == "viscosity");
  CHECK(close_spelling("mesh_file", keys) == "mesh");
}

TEST_CASE("a word gets a hint only if one is close") {
  const std::vector<std::string> keys = {"mesh", "source", "reaction", "value", "x"};
  for (const char* word : {"robin", "region", "traction", "point_source", "periodic", "q", ""})
    CHECK(close_spelling(word, keys).empty());
  CHECK(unknown_word("key", "robin", keys) ==
        R"(unknown key "robin"; expected one of mesh, source, reaction, value, x)");
  CHECK(unknown_word("key", "raection", keys) == R"(unknown key "raection"; the nearest is "reaction")");
}

TEST_CASE("JSON keeps digits and order, and text stays text") {
  Json json = Json::document();
  json["x"] = Number{0.1, "0.10000000000000000000001"};
  json["a"] = std::vector<double>{1.5, NAN};
  json["s"] = "\"\\\t\xFC";
  CHECK(json.dump() == R"({
  "format": 1,
  "x": 0.10000000000000000000001,
  "a": [1.5, null],
  "s": "\"\\\u0009ü"
}
)");
}
