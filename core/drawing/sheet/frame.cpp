#include "core/drawing/sheet/frame.h"

#include "core/drawing/outlines.h"
#include "core/format/numbers.h"
#include "core/mechanism/mechanism_json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

// Millimetres of paper.
constexpr double border = 10;
constexpr double column = 80;
constexpr double padding = 3;
constexpr double clearance = 19; // round the subject, for dimensions
constexpr double small_text = 2.8;
constexpr double line_pitch = 4.4;
constexpr double pixel = 25.4 / 96;

constexpr std::size_t least_of_task = 4; // rows

Box field_on(const Paper& paper, std::size_t lines) {
    constexpr double usual_title_block = 42;
    constexpr double narrowest_field = 110;
    Box field{{border, paper.millimetres.x - border - column}, {border, paper.millimetres.y - border}};
    for (double room = field.y.length() - usual_title_block;
         room < static_cast<double>(lines) * line_pitch && field.x.length() - column > narrowest_field;
         room += field.y.length()) {
        field.x.high -= column;
    }
    return field;
}

/// A table, or the part of one that fits a column.
struct PlacedTable {
    SheetTable table;
    std::size_t column = 0;
    std::size_t line = 0;
};

/// Down each column in turn, with at most so many rows of each table. `heights` are in lines. Nothing if they
/// do not fit.
std::optional<std::vector<PlacedTable>> flowed(const std::vector<SheetTable>& tables, std::size_t most_of_own,
                                               std::size_t most_of_task,
                                               const std::vector<std::size_t>& heights) {
    constexpr std::size_t heading = 3; // a gap, the title and the header
    std::vector<PlacedTable> placed;
    std::size_t index = 0;
    std::size_t line = 0;
    for (const SheetTable& table : tables) {
        const std::size_t count = std::max<std::size_t>(table.rows.size(), 1) - 1;
        const std::size_t most_rows = table.is_of_task ? most_of_task : most_of_own;
        const std::size_t shown = count > most_rows ? most_rows - 1 : count;
        for (std::size_t row = 0; row < std::min(count, most_rows); ++row) {
            const bool opens = row == 0 || line == heights[index];
            if (opens && line + heading + std::min<std::size_t>(count - row, 2) > heights[index]) {
                line = 0;
                if (++index == heights.size()) {
                    return std::nullopt;
                }
            }
            if (opens) {
                placed.push_back({{table.title, {table.rows.front()}}, index, line});
                line += heading;
            }
            placed.back().table.rows.push_back(row < shown ? table.rows[row + 1]
                                                           : std::vector{tr("and {} more", count - shown)});
            ++line;
        }
    }
    return placed;
}

/// The largest of 1:1, 1:2, 1:2.5, 1:4, 1:5, 1:10 … and their inverses that is no larger than `fitting`.
double round_scale_below(double fitting) {
    const double power = std::pow(10, std::floor(std::log10(fitting)));
    for (const double factor : {5.0, 4.0, 2.5, 2.0}) {
        if (factor * power <= fitting) {
            return factor * power;
        }
    }
    return power;
}

double fitting_scale(const Box& field, Unit unit, const Box& subject) {
    const Vec2 room = field.widened(-clearance).size();
    const double needed = subject.empty() ? 0
                                          : millimetres_in(unit) * std::max(subject.size().x / room.x,
                                                                            subject.size().y / room.y);
    return needed > 0 ? round_scale_below(1 / needed) : 1;
}

/// At most `most` lines of this width. What does not fit ends in an ellipsis.
std::vector<std::string> wrapped(std::string_view text, double size, double width, std::size_t most) {
    std::vector<std::string> lines;
    while (!text.empty() && lines.size() < most) {
        std::size_t end = 0;
        for (std::size_t i = 1; i <= text.size() && text_width(text.substr(0, i), size) <= width; ++i) {
            const bool between_characters =
                i == text.size() || (static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80;
            end = between_characters ? i : end;
        }
        const std::size_t space = text.substr(0, end + 1).rfind(' ');
        end = end < text.size() && space != std::string_view::npos && space > 0 ? space : end;
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(text.find_first_not_of(' ', end), text.size()));
    }
    if (!text.empty()) {
        lines.back() += "…";
    }
    return lines;
}

} // namespace

SheetFrame::SheetFrame(const Paper& paper, Unit unit, const Box& subject, std::size_t lines)
    : paper_(paper), unit_(unit), field_(field_on(paper, lines)),
      scale_(fitting_scale(field_, unit, subject)) {
    const double per_millimetre = 1 / (scale_ * millimetres_in(unit));
    const Vec2 centre = subject.empty() ? Vec2{} : subject.centre();
    view_.viewport = {centre + per_millimetre * (paper.millimetres / 2 - field_.centre()),
                      pixel * per_millimetre, paper.millimetres / pixel};
    // Pale links, so that dimensions can be read across them and a printer is spared.
    for (Colour* link : {&view_.palette.input, &view_.palette.coupler, &view_.palette.output}) {
        *link = view_.palette.tint(*link, 0.45);
    }
    view_.overlays = {.grid = false,
                      .loci = false,
                      .aids = false,
                      .ghosts = true,
                      .branches = false,
                      .transmission = false};
    view_.symbol_scale = 0.9;
}

std::size_t SheetFrame::lines_of(const std::vector<SheetTable>& tables) {
    std::size_t lines = 0;
    for (const SheetTable& table : tables) {
        lines += table.rows.size() > 1
                     ? std::min(table.rows.size(), table.is_of_task ? least_of_task + 1 : SIZE_MAX) + 2
                     : 0;
    }
    return lines;
}

Vec2 SheetFrame::at(double x, double y) const {
    return view_.viewport.window().low() + view_.viewport.pixel / pixel * Vec2{x, y};
}

Box SheetFrame::field() const {
    return bounds_of(std::array{at(field_.x.low, field_.y.low), at(field_.x.high, field_.y.high)});
}

void SheetFrame::write(Stage& stage, Vec2 place, const std::string& text, double size, Align align,
                       Colour colour, bool bold) const {
    if (!text.empty()) {
        stage.add(Text{at(place.x, place.y), text, size * view_.viewport.pixel / pixel, align, 0, bold},
                  colour);
    }
}

double SheetFrame::draw_title_block(Stage& stage, const TitleBlock& title) const {
    const Palette& palette = stage.palette();
    const double left = paper_.millimetres.x - border - column;
    const auto rule = [&](double y) {
        stage.add_line(at(left, y), at(left + column, y), stage.pen(palette.ink, 1));
    };
    const std::string scale = scale_ < 1 ? "1:" + format_number(1 / scale_) : format_number(scale_) + ":1";
    struct Cell {
        std::string name;
        std::string value;
    };
    const std::array cells{Cell{tr("SCALE"), scale}, Cell{tr("UNIT"), std::string(symbol(unit_))},
                           Cell{tr("SHEET"), std::string(paper_.name)}, Cell{tr("DRAWN IN"), "Linkwright"}};
    constexpr double cell_height = 10;
    constexpr std::array cell_edges{0.0, 25.0, 39.0, 57.0};
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const double x = left + cell_edges[i];
        stage.add_line(at(x, border), at(x, border + cell_height), stage.pen(palette.ink, 1));
        write(stage, {x + padding, border + 7.5}, cells[i].name, 2, Align::Left, palette.faint);
        write(stage, {x + padding, border + 3.4}, cells[i].value, 3.2, Align::Left, palette.ink);
    }
    double y = border + cell_height;
    rule(y);
    const auto stack = [&](const std::string& text, double size, std::size_t most, Colour colour, bool bold) {
        const std::vector<std::string> lines =
            wrapped(text, size * (bold ? 1.02 : 0.92), column - 2 * padding, most);
        for (auto line = lines.rbegin(); line != lines.rend(); ++line, y += 1.4 * size) {
            write(stage, {left + padding, y + 0.7 * size}, *line, size, Align::Left, colour, bold);
        }
    };
    y += 2;
    stack(title.remarks, small_text, 6, palette.ink, false);
    y += 2;
    rule(y);
    y += 2;
    stack(title.subtitle, 3.2, 1, palette.faint, false);
    stack(title.title, 4.4, 3, palette.ink, true);
    rule(y + 2);
    return y + 2;
}

void SheetFrame::draw_table(Stage& stage, const SheetTable& table, Vec2 corner) const {
    const Palette& palette = stage.palette();
    const double left = corner.x + padding;
    const double width = column - 2 * padding;
    const std::vector<std::vector<std::string>>& shown = table.rows;
    std::vector<double> widths(shown.front().size());
    double total = 0;
    for (std::size_t i = 0; i < widths.size(); ++i) {
        for (const std::vector<std::string>& row : shown) {
            widths[i] = std::max(widths[i], i < row.size() ? text_width(row[i], small_text) + 2 : 0);
        }
        total += widths[i];
    }
    double y = corner.y - 1.3 * line_pitch;
    write(stage, {left, y}, table.title, small_text, Align::Left, palette.ink, true);
    for (const std::vector<std::string>& row : shown) {
        y -= line_pitch;
        const bool is_header = &row == &shown.front();
        double edge = left;
        for (std::size_t i = 0; i < row.size(); ++i) {
            edge += widths[i] * width / total;
            write(stage, {i == 0 ? left : edge, y}, row[i], small_text * std::min(1.0, width / total),
                  i == 0 ? Align::Left : Align::Right,
                  is_header || row.size() < widths.size() ? palette.faint : palette.ink);
        }
        stage.add_line(at(left, y - line_pitch / 2), at(left + width, y - line_pitch / 2),
                       stage.pen(is_header ? palette.faint : palette.grid, 0.6));
    }
}

void SheetFrame::draw(Stage& stage, const TitleBlock& title, const std::vector<SheetTable>& tables) const {
    const Box& box = field_;
    const double right = paper_.millimetres.x - border;
    const Style heavy = stage.pen(stage.palette().ink, 1.9);
    stage.begin_layer("frame");
    stage.add(path_through(std::array{at(border, border), at(right, border), at(right, box.y.high),
                                      at(border, box.y.high)},
                           true),
              heavy);
    stage.add_line(at(box.x.high, border), at(box.x.high, box.y.high), heavy);
    stage.begin_layer("title block");
    const double floor = draw_title_block(stage, title);
    stage.begin_layer("tables");
    std::vector heights(static_cast<std::size_t>(std::lround((right - box.x.high) / column)),
                        static_cast<std::size_t>(box.y.length() / line_pitch));
    heights.back() = static_cast<std::size_t>((box.y.high - floor) / line_pitch);
    const auto left_of = [&](std::size_t index) { return box.x.high + column * static_cast<double>(index); };
    for (std::size_t index = 1; index < heights.size(); ++index) {
        stage.add_line(at(left_of(index), border), at(left_of(index), box.y.high),
                       stage.pen(stage.palette().ink, 1));
    }
    std::optional<std::vector<PlacedTable>> placed;

    const std::size_t most = heights.size() * heights.front();
    for (std::size_t rows = most; !placed && rows > least_of_task; --rows) {
        placed = flowed(tables, most, rows, heights);
    }
    for (std::size_t rows = most; !placed && rows > 0; --rows) {
        placed = flowed(tables, rows, std::min(rows, least_of_task), heights);
    }
    for (const PlacedTable& one : placed.value_or(std::vector<PlacedTable>{})) {
        draw_table(stage, one.table,
                   {left_of(one.column), box.y.high - line_pitch * static_cast<double>(one.line)});
    }
}

} // namespace lw
