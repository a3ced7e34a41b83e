#include "cli/report/report.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <set>

#include "cli/outcome.hpp"
#include "cli/plot/svg.hpp"

namespace infsup::cli {
namespace {

constexpr std::size_t max_picture_bytes = 4'400'000;  // leaves room for the tables
constexpr std::size_t max_table_rows = 200;
constexpr const char* plain_report_name = "report.html";
constexpr const char* no_room_for = "The page has no room for ";

constexpr const char* report_style = R"(
body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #222; background: #fff; max-width: 1000px; margin: 1.5em auto; padding: 0 1em }
h1 { font-size: 1.5em; margin: 0; overflow-wrap: anywhere }
h2 { font-size: 1.15em; margin-top: 1.4em; border-bottom: 1px solid #ddd }
p { margin: .4em 0; overflow-wrap: anywhere }
figure { display: inline-block; vertical-align: top; width: 480px; max-width: 100%; margin: .5em 16px .5em 0 }
figure svg { max-width: 100%; height: auto }
figcaption { font-size: 13px; color: #555 }
.table { overflow-x: auto }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: .15em .7em; text-align: right }
th { border-bottom: 1px solid #888 }
tr:nth-child(even) { background: #f4f4f4 }
.words { text-align: left }
.holds { color: #00694d; font-weight: bold }
.fails { color: #b3261e; font-weight: bold }
)";

std::string table_cell(const char* tag, const std::string& text, const std::string& classes = "") {
  return fmt::format("<{0}{1}>{2}</{0}>", tag, classes.empty() ? "" : " class=\"" + classes + '"',
                     escape_markup(text));
}

std::string table_row(const char* tag, const Report::Row& row) {
  std::string html = "<tr>";
  for (const std::string& text : row) html += table_cell(tag, text);
  return html + "</tr>\n";
}

std::string whole_table(const std::string& rows) {
  return "<div class=\"table\"><table>\n" + rows + "</table></div>\n";
}

}  // namespace

std::string short_number(double value) { return std::isnan(value) ? "" : fmt::format("{:.4g}", value); }

void Report::heading(const std::string& text) { body_ += table_cell("h2", text) + '\n'; }

void Report::paragraph(const std::string& text) { body_ += table_cell("p", text) + '\n'; }

void Report::verdict(bool passed, const std::string& text) {
  body_ += table_cell("p", text, passed ? "holds" : "fails") + '\n';
}

void Report::table(const Row& titles, const std::vector<Row>& rows) {
  std::string html = table_row("th", titles);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i == max_table_rows / 2 && rows.size() > max_table_rows) {
      html += table_row("td", Row(titles.size(), "⋮"));
      i = rows.size() - max_table_rows / 2;
    }
    html += table_row("td", rows[i]);
  }
  body_ += whole_table(html);
}

void Report::constants(const std::vector<MeasuredConstant>& constants) {
  constexpr std::array verdicts{"observed", "holds", "fails", "cannot be judged"};
  constexpr std::array classes{"words", "words holds", "words fails", "words"};
  std::string html = "<tr>" + table_cell("th", "constant", "words") + table_cell("th", "measured") +
                     table_cell("th", "bound") + table_cell("th", "verdict", "words") + "<th></th></tr>\n";
  for (const auto& [name, measured, bound, verdict, remark] : constants) {
    const auto v = static_cast<std::size_t>(verdict);
    html += fmt::format("<tr>{}{}{}{}{}</tr>\n", table_cell("td", name, "words"),
                        table_cell("td", short_number(measured)), table_cell("td", bound),
                        table_cell("td", verdicts[v], classes[v]), table_cell("td", remark, "words"));
  }
  body_ += whole_table(html);
}

void Report::picture(Picture picture) {
  if (body_.size() + picture.svg.size() > max_picture_bytes) {
    paragraph(no_room_for + picture.name + ".svg, which stands beside it.");
  } else {
    body_ += "<figure>" + picture.svg + table_cell("figcaption", picture.caption) + "</figure>";
  }
  pictures_.push_back(std::move(picture));
}

std::string Report::html() const {
  std::string told;
  for (const auto& [text, is_warning] : notices())
    told +=
        table_cell("p", (is_warning ? "Warning: " : "Note: ") + text + '.', is_warning ? "fails" : "") + '\n';
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src "
      "'unsafe-inline'\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n{2}</body>\n</html>\n",
      escape_markup("infsup " + command_ + ": " + subject_), report_style, told + body_);
}

std::string Report::file_name(const model::detail::OutputFolder& folder, const std::string& command) {
  std::string own = "report-" + command + ".html";
  if (folder.is_ours(own)) return own;
  const std::string page = folder.read(plain_report_name);
  const bool is_free = page.empty() || page.find("<title>infsup " + command + ": ") != std::string::npos;
  return is_free ? plain_report_name : own;
}

std::string Report::stored_page(const model::detail::OutputFolder& folder, const std::string& command) {
  return folder.read(file_name(folder, command));
}

void Report::write(model::detail::OutputFolder& folder) const {
  const std::lock_guard lock(outcome_mutex());
  const std::string page_name = file_name(folder, command_), earlier = folder.read(page_name);
  const std::string prefix = page_name == plain_report_name ? "" : "report-" + command_ + '-';
  folder.claim(page_name);
  std::set<std::string> written;
  for (const Picture& picture : pictures_) {
    try {
      folder.write(*written.insert(prefix + picture.name + ".svg").first, picture.svg);
    } catch (const model::InputError& refusal) {
      note(refusal.what());
    }
  }
  // A picture belongs to the page that shows or names it.
  for (const std::string& name : folder.names()) {
    const bool has_prefix = prefix.empty() ? !name.starts_with("report-") : name.starts_with(prefix);
    if (!has_prefix || !name.ends_with(".svg") || written.contains(name)) continue;
    const std::string svg = folder.read(name);
    if (earlier.find(svg) != std::string::npos ||
        earlier.find(no_room_for + name.substr(prefix.size())) != std::string::npos)
      folder.remove(name);
  }
  folder.write(page_name, html());
}

}  // namespace infsup::cli
