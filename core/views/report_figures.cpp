#include "core/views/report_figures.h"

#include "core/drawing/outlines.h"
#include "core/report/describe.h"
#include "core/report/facts.h"
#include "core/tasks/longer/longer_derivation.h"
#include "core/text/tr.h"
#include "core/views/plots.h"

#include <fmt/format.h>

namespace lw {

namespace {

/// One unit is one pixel, counted from the lower left.
Stage blank_stage(Vec2 size, const Palette& palette) {
    Stage stage({.viewport = {size / 2, 1, size}, .palette = palette});
    stage.begin_layer("figures");
    return stage;
}

void draw_line_and_circle(Stage& stage, const LineAndCircle& loop, const Box& room) {
    const Palette& palette = stage.palette();
    const double radius = std::min(room.size().x, room.size().y) / 2.9;
    const auto at = [&](Vec2 point) { return room.centre() + radius * point; };
    stage.add_line(at({-1.3, 0}), at({1.3, 0}), stage.pen(palette.grid, 1.5));
    stage.add_line(at({0, -1.3}), at({0, 1.3}), stage.pen(palette.grid, 1.5));
    stage.add(Text{at({1.22, -0.1}), fmt::format("cos {}", loop.symbol()), label_size}, palette.faint);
    stage.add(Text{at({0.2, 1.25}), fmt::format("sin {}", loop.symbol()), label_size}, palette.faint);
    stage.add(Circle{at({}), radius}, stage.pen(palette.ink, 1.5));
    const Vec2 normal{loop.line.a, loop.line.b};
    const Vec2 half = std::sqrt(std::max(1.8 - loop.line.c * loop.line.c, 0.0)) * perp(normal);
    stage.add_line(at(-loop.line.c * normal - half), at(-loop.line.c * normal + half),
                   stage.pen(palette.input, 2));
    for (const int side : {1, -1}) {
        stage.add(Circle{at(direction(loop.root(side))), 4.5}, stage.solid(palette.paper, palette.ink, 1.5));
    }
    const Vec2 now = direction(loop.angle);
    stage.add_line(at({}), at(now), stage.pen(palette.pose, 2));
    stage.add(Circle{at(now), 6}, stage.solid(palette.pose));
    stage.add_label(at(0.5 * now), format_angle(wrap_from(loop.angle, 0)), palette.ink, perp(now), 4);
}

void draw_plot(Stage& stage, const Plot& plot, const Box& room) {
    const Palette& palette = stage.palette();
    const Box frame{{room.x.low + 60, room.x.high - 24}, {room.y.low + 48, room.y.high - 34}};
    const auto at = [&](Vec2 point) {
        return Vec2{frame.x.at(plot.x.range.fraction_of(plot.x.range.clamp(point.x))),
                    frame.y.at(plot.y.range.fraction_of(plot.y.range.clamp(point.y)))};
    };
    const auto name = [](const Axis& axis) {
        return axis.unit.empty() ? axis.name : axis.name + ", " + axis.unit;
    };
    const auto tick = [](const Axis& axis, int step) {
        return format_decimal(axis.range.at(1.0 * step / axis.steps), decimals_for(axis.range.length(), 3));
    };
    Polyline band;
    for (const BandPoint& point : plot.band) {
        band.push_back(at(point.at + Vec2{0, point.half_width}));
        band.insert(band.begin(), at(point.at - Vec2{0, point.half_width}));
    }
    if (!band.empty()) {
        stage.add(path_through(band, true), stage.solid(palette.tint(palette.input, 0.16)));
    }
    for (int step = 0; step <= plot.x.steps; ++step) {
        const double x = frame.x.at(1.0 * step / plot.x.steps);
        stage.add_line({x, frame.y.low}, {x, frame.y.high}, stage.pen(palette.grid, 0.8));
        stage.add(Text{{x, frame.y.low - 11}, tick(plot.x, step), 10}, palette.faint);
    }
    for (int step = 0; step <= plot.y.steps; ++step) {
        const double y = frame.y.at(1.0 * step / plot.y.steps);
        stage.add_line({frame.x.low, y}, {frame.x.high, y}, stage.pen(palette.grid, 0.8));
        stage.add(Text{{frame.x.low - 6, y}, tick(plot.y, step), 10, Align::Right}, palette.faint);
    }
    stage.add(Text{{frame.x.low, frame.y.high + 14}, name(plot.y), label_size, Align::Left, 0, true},
              palette.ink);
    stage.add(Text{{frame.x.high, frame.y.low - 26}, name(plot.x), 10, Align::Right}, palette.faint);
    if (plot.limit) {
        stage.add_line(at({plot.x.range.low, *plot.limit}), at({plot.x.range.high, *plot.limit}),
                       stage.pen(palette.bad, 1, Dash::Dashed));
    }
    const auto draw = [&](const Polyline& line, const Style& pen) {
        for (Polyline part : clip(line, Box{plot.x.range.widened(1e-9), plot.y.range.widened(1e-9)})) {
            std::transform(part.begin(), part.end(), part.begin(), at);
            stage.add_line(part, pen);
        }
    };
    draw(plot.target, stage.pen(palette.pose, 1));
    for (const Polyline& line : plot.other_lines) {
        draw(line, stage.pen(palette.faint, 0.8, Dash::Dashed));
    }
    for (const Polyline& line : plot.lines) {
        draw(line, stage.pen(palette.input, 1.6));
    }
    for (const PlotLabel& label : plot.labels) {
        stage.add_label(at(label.at), label.text, palette.ink, {0, 1}, 0);
    }
    for (const PlotMark& mark : plot.marks) {
        stage.add(Circle{at(mark.at), 2.8}, stage.solid(palette.pose));
    }
}

} // namespace

Drawing line_and_circle_picture(const LineAndCircle& loop, Vec2 size, const Palette& palette) {
    Stage stage = blank_stage(size, palette);
    draw_line_and_circle(stage, loop, stage.viewport().window());
    return stage.take();
}

Drawing chart_page(const Study& study, const Paper& paper, double input) {
    constexpr double width = 1100;
    constexpr double margin = 40;
    const Vec2 size = width / paper.millimetres.x * paper.millimetres;
    const std::optional<LineAndCircle> loop = line_and_circle(study, input);
    std::vector<Plot> plots;
    for (const Quantity quantity : all_quantities) {
        if (Plot plot = applies_to(quantity, study) ? plot_of(quantity, study) : Plot{};
            !plot.lines.empty()) {
            plots.push_back(std::move(plot));
        }
    }
    const std::size_t rows = std::max<std::size_t>((plots.size() + (loop ? 3 : 2)) / 3, 2);
    const Vec2 cell{(size.x - 2 * margin) / 3, (size.y - 2 * margin) / static_cast<double>(rows)};
    const auto room = [&](std::size_t index) {
        const std::size_t row = index / 3;
        return Box::around({margin + cell.x * (static_cast<double>(index % 3) + 0.5),
                            size.y - margin - cell.y * (static_cast<double>(row) + 0.5)},
                           cell / 2);
    };
    Stage stage = blank_stage(size, light_palette);
    for (std::size_t i = 0; i < plots.size(); ++i) {
        draw_plot(stage, plots[i], room(i));
    }
    if (loop) {
        const Box place = room(plots.size());
        stage.add(Text{{place.x.low + 60, place.y.high - 20},
                       tr("The posture as drawn"),
                       label_size,
                       Align::Left,
                       0,
                       true},
                  light_palette.ink);
        draw_line_and_circle(stage, *loop, {place.x, {place.y.low + 10, place.y.high - 34}});
    }
    Drawing page = stage.take();
    page.millimetres_per_unit = paper.millimetres.x / width;
    return page;
}

Derivation design_derivation(const Study& study) {
    Derivation steps =
        study.solution.details.has_value() ? study.parts().front().report()->derivation() : Derivation{};
    if (const Mechanism* longer = study.design.chosen ? mechanism_in(*study.design.chosen) : nullptr) {
        steps = longer_derivation(*longer);
    }
    DerivationStep result{tr("The result")};
    for (const std::string& note : study.solution.notes) {
        result.say(note);
    }
    if (const Linkage* linkage = study.linkage()) {
        if (!linkage->verdict.visits.empty()) {
            result.say(verdict_sentence(*linkage, study.size(), study.design.unit));
        }
        Figures measured{{{title(*linkage), ""}}};
        for (const Fact& fact : facts(*linkage, linkage->verdict.branch, study.size(), study.design.unit)) {
            measured.rows.push_back({fact.name, fact.value});
        }
        result.parts.emplace_back(std::move(measured));
    }
    if (!result.parts.empty()) {
        steps.push_back(std::move(result));
    }
    return steps;
}

std::optional<LineAndCircle> line_and_circle(const Study& study, double input) {
    return study.motion ? line_and_circle(*study.linkage(), *study.motion, input) : std::nullopt;
}

DerivationStep posture_derivation(const Study& study, double input) {
    return study.motion ? posture_derivation(*study.linkage(), *study.motion, input, study.design.unit)
                        : DerivationStep{tr("This posture"), {Prose{tr("There is no linkage to show.")}}};
}

} // namespace lw
