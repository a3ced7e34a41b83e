// report.html: one page that needs no other file, no script and no network. It is built from top to bottom,
// and all text given to it stays text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/plot/plot.hpp"
#include "model/run/output_folder.hpp"

namespace infsup::cli {

struct Picture {
  std::string name;  // the stem of its own file
  std::string svg;
  std::string caption{};
};

// A measured constant beside what the theory allows.
struct MeasuredConstant {
  enum class Verdict { observed, holds, fails, undecided };

  std::string name;
  double measured = 0;
  std::string bound{};  // as text, such as "≤ 10^400", since a bound may overflow
  Verdict verdict = Verdict::observed;
  std::string remark{};
};

class Report {
 public:
  using Row = std::vector<std::string>;

  Report(std::string command, std::string subject)
      : command_(std::move(command)), subject_(std::move(subject)) {}

  // report.html, or report-COMMAND.html in a folder where another command has that name.
  static std::string file_name(const model::detail::OutputFolder& folder, const std::string& command);
  // The page that `command` has left in the folder, or nothing.
  static std::string stored_page(const model::detail::OutputFolder& folder, const std::string& command);

  void heading(const std::string& text);
  void paragraph(const std::string& text);
  void verdict(bool passed, const std::string& text);
  // Of a very long table, the first and last rows.
  void table(const Row& titles, const std::vector<Row>& rows);
  void constants(const std::vector<MeasuredConstant>& constants);
  // Pictures that follow each other stand side by side. One that would take the page beyond 5 MB is only
  // named.
  void picture(Picture picture);
  void plot(const Plot& plot, const std::string& caption = "") {
    picture({plot.name, to_svg(plot), caption});
  }

  // The page with all notices so far, and each picture as NAME.svg or report-COMMAND-NAME.svg, in place of
  // the command's earlier ones. A picture gives way to someone else's file, with a notice.
  void write(model::detail::OutputFolder& folder) const;

 private:
  std::string html() const;

  std::string command_, subject_;
  std::string body_;
  std::vector<Picture> pictures_;
};

// Four significant digits.
std::string short_number(double value);

}  // namespace infsup::cli
