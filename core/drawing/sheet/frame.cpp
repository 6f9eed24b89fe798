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

Box field_on(const Paper& paper) {
    return {{border, paper.millimetres.x - border - column}, {border, paper.millimetres.y - border}};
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

double fitting_scale(const Paper& paper, Unit unit, const Box& subject) {
    const Vec2 room = field_on(paper).widened(-clearance).size();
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

SheetFrame::SheetFrame(const Paper& paper, Unit unit, const Box& subject)
    : paper_(paper), unit_(unit), scale_(fitting_scale(paper, unit, subject)) {
    const double per_millimetre = 1 / (scale_ * millimetres_in(unit));
    const Vec2 centre = subject.empty() ? Vec2{} : subject.centre();
    view_.viewport = {centre + per_millimetre * (paper.millimetres / 2 - field_on(paper).centre()),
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
                      .transmission = false,
                      .forces = false};
    view_.symbol_scale = 0.9;
}

Vec2 SheetFrame::at(double x, double y) const {
    return view_.viewport.window().low() + view_.viewport.pixel / pixel * Vec2{x, y};
}

Box SheetFrame::field() const {
    const Box box = field_on(paper_);
    return bounds_of(std::array{at(box.x.low, box.y.low), at(box.x.high, box.y.high)});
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
    const double left = field_on(paper_).x.high;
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

double SheetFrame::draw_table(Stage& stage, const SheetTable& table, double top, double floor) const {
    const Palette& palette = stage.palette();
    const double left = field_on(paper_).x.high + padding;
    const double width = column - 2 * padding;
    const auto room = static_cast<std::ptrdiff_t>((top - floor) / line_pitch) - 2;
    if (table.rows.size() < 2 || room < std::min<std::ptrdiff_t>(std::ssize(table.rows), 3)) {
        return top;
    }
    const bool whole = std::ssize(table.rows) <= room;
    const std::span shown(table.rows.begin(), whole ? table.rows.size() : static_cast<std::size_t>(room - 1));
    std::vector<double> widths(shown.front().size());
    double total = 0;
    for (std::size_t i = 0; i < widths.size(); ++i) {
        for (const std::vector<std::string>& row : shown) {
            widths[i] = std::max(widths[i], text_width(row[i], small_text) + 2);
        }
        total += widths[i];
    }
    double y = top - 1.3 * line_pitch;
    write(stage, {left, y}, table.title, small_text, Align::Left, palette.ink, true);
    for (const std::vector<std::string>& row : shown) {
        y -= line_pitch;
        const bool is_header = &row == &shown.front();
        double edge = left;
        for (std::size_t i = 0; i < row.size(); ++i) {
            edge += widths[i] * width / total;
            write(stage, {i == 0 ? left : edge, y}, row[i], small_text * std::min(1.0, width / total),
                  i == 0 ? Align::Left : Align::Right, is_header ? palette.faint : palette.ink);
        }
        stage.add_line(at(left, y - line_pitch / 2), at(left + width, y - line_pitch / 2),
                       stage.pen(is_header ? palette.faint : palette.grid, 0.6));
    }
    if (!whole) {
        y -= line_pitch;
        write(stage, {left, y}, tr("and {} more", table.rows.size() - shown.size()), small_text, Align::Left,
              palette.faint);
    }
    return y - line_pitch / 2;
}

void SheetFrame::draw(Stage& stage, const TitleBlock& title, const std::vector<SheetTable>& tables) const {
    const Box box = field_on(paper_);
    const double right = box.x.high + column;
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
    double top = box.y.high;
    // In lines, with a title and a gap. A long table leaves each later one its first rows.
    const auto least_of = [](const SheetTable& table) {
        return table.rows.size() < 2 ? 0.0
                                     : 2 + static_cast<double>(std::min<std::size_t>(table.rows.size(), 5));
    };
    double kept = 0;
    for (const SheetTable& table : tables) {
        kept += least_of(table);
    }
    for (const SheetTable& table : tables) {
        kept -= least_of(table);
        top = draw_table(stage, table, top, floor + kept * line_pitch);
    }
}

} // namespace lw
