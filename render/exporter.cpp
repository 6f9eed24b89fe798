#include "render/exporter.h"

#include "core/io/export/csv.h"
#include "core/io/export/dxf.h"
#include "core/io/export/stl.h"
#include "core/io/export/svg.h"
#include "core/text/errors.h"
#include "core/views/flat_pattern.h"
#include "core/views/plots.h"
#include "core/views/scene.h"
#include "core/views/sheet.h"
#include "render/qt_text.h"
#include "render/report.h"

#include <QObject>

namespace lw {
namespace {

/// The solver's last note says why.
std::runtime_error failure(const QString& what, const Study& study) {
    return std::runtime_error(what.toStdString() +
                              (study.solution.notes.empty() ? "" : " " + study.solution.notes.back()));
}

const Motion& motion_of(const Study& study) {
    if (!study.motion) {
        throw failure(QObject::tr("there is no linkage to export."), study);
    }
    return *study.motion;
}

const Motion& moving_motion_of(const Study& study) {
    if (!motion_of(study).moves()) {
        throw failure(QObject::tr("there is no motion to export."), study);
    }
    return *study.motion;
}

PartSizes sizes_of(const Study& study) {
    if (!flat_pattern(study, motion_of(study)).mechanism.is_planar()) {
        throw std::runtime_error(
            QObject::tr("flat parts can be made only for four-bars and planar sketches. For this mechanism, "
                        "the sheet gives the positions and axes of the joints.")
                .toStdString());
    }
    const PartSizes sizes = part_sizes(flat_pattern(study, motion_of(study)).mechanism, study.design.parts);
    if (const std::optional<std::string> objection = part_size_error(sizes)) {
        throw InputError("parts", *objection);
    }
    return sizes;
}

/// All that the view shows, on a page with the proportions of the picture that is asked for.
View reshaped(View view, QSize pixels) {
    const double proportion = static_cast<double>(pixels.width()) / pixels.height();
    const double width = std::max(view.viewport.size.x, proportion * view.viewport.size.y);
    view.viewport.size = {width, width / proportion};
    return view;
}

} // namespace

std::string_view extension_of(Format format) {
    constexpr std::array<std::string_view, all_formats.size()> extensions{"pdf", "svg", "dxf", "stl",
                                                                          "png", "gif", "csv"};
    return extensions[static_cast<std::size_t>(format)];
}

std::vector<Format> formats_of(Subject subject) {
    switch (subject) {
    case Subject::Sheet:
        return {Format::Pdf, Format::Svg, Format::Dxf, Format::Png};
    case Subject::Parts:
        return {Format::Dxf, Format::Svg, Format::Stl, Format::Pdf};
    case Subject::View:
        return {Format::Png, Format::Svg, Format::Pdf};
    case Subject::Animation:
        return {Format::Gif};
    case Subject::Report:
        return {Format::Pdf};
    default:
        return {Format::Csv};
    }
}

int frame_count(const Study& study) {
    constexpr int seconds_per_turn = 4;
    constexpr double most_seconds = 20;
    const Motion& motion = motion_of(study);
    const Branch& branch = motion.shown_branch();
    const double seconds = motion.input_travel == Travel::Time ? branch.inputs.length()
                           : branch.closed() ? seconds_per_turn * branch.inputs.length() / full_turn
                                             : seconds_per_turn;
    return static_cast<int>(std::lround(gif_frames_per_second * std::clamp(seconds, 1.0, most_seconds)));
}

Drawing drawing_for(const Study& study, const ExportRequest& request, int frame) {
    if (request.subject == Subject::Sheet || request.subject == Subject::Report) {
        return sheet(study, request.paper, request.input, request.name);
    }
    if (request.subject == Subject::Parts) {
        const PartSizes sizes = sizes_of(study);
        Drawing drawing = parts_drawing(plan_parts(flat_pattern(study, motion_of(study)).mechanism, sizes),
                                        sizes, study.design.unit);
        drawing.title = request.name;
        return drawing;
    }
    double input = request.input;
    if (request.subject == Subject::Animation) {
        const Motion& motion = moving_motion_of(study);
        const Branch branch = motion.played_branch(request.view.overlays.whole_motion);
        const double cycle = static_cast<double>(frame) / frame_count(study);
        input = motion.input_travel == Travel::Time ? branch.inputs.at(cycle)
                : branch.closed()                   ? input + motion.sense * cycle * branch.inputs.length()
                                                    : evenly_along(branch, 2 * cycle);
    }
    const bool has_pixels = request.format == Format::Png || request.format == Format::Gif;
    return scene(study, has_pixels ? reshaped(request.view, request.pixels) : request.view, input);
}

std::vector<std::string> warnings_for(const Study& study, const ExportRequest& request) {
    if (request.subject != Subject::Parts) {
        return {};
    }
    FlatPattern pattern = flat_pattern(study, motion_of(study));
    for (std::string& warning : plan_parts(pattern.mechanism, sizes_of(study)).warnings) {
        pattern.instructions.push_back(std::move(warning));
    }
    if (const QSize pages =
            request.format == Format::Pdf ? pdf_pages_for(drawing_for(study, request)) : QSize(1, 1);
        pages != QSize(1, 1)) {
        pattern.instructions.push_back(
            QObject::tr("A PDF page can be at most 5 m long, so the drawing is split into %1 × %2 pages, row "
                        "by row. DXF and SVG keep it in one piece.")
                .arg(pages.width())
                .arg(pages.height())
                .toStdString());
    }
    return pattern.instructions;
}

QSize pixels_for(const Drawing& drawing, QSize most) {
    return QSizeF(drawing.page.size().x, drawing.page.size().y)
        .scaled(most, Qt::KeepAspectRatio)
        .toSize()
        .expandedTo({1, 1});
}

std::optional<std::string> encode(const Study& study, const ExportRequest& request,
                                  const KeepGoing& keep_going) try {
    switch (request.format) {
    case Format::Pdf:
        return request.subject == Subject::Report
                   ? design_report(study, request.paper, request.input, request.name)
                   : to_pdf(drawing_for(study, request));
    case Format::Svg:
        return to_svg(drawing_for(study, request));
    case Format::Dxf:
        return to_dxf(drawing_for(study, request), study.design.unit);
    case Format::Stl: {
        PartSizes sizes = sizes_of(study);
        sizes.kerf = 0; // a printer cuts nothing away
        return to_stl(plan_parts(flat_pattern(study, motion_of(study)).mechanism, sizes).parts,
                      sizes.thickness, study.design.unit);
    }
    case Format::Png: {
        const Drawing drawing = drawing_for(study, request);
        return to_png(drawing, pixels_for(drawing, request.pixels));
    }
    case Format::Gif:
        return to_gif([&](int frame) { return drawing_for(study, request, frame); }, frame_count(study),
                      request.pixels, keep_going);
    case Format::Csv:
        break;
    }
    const Motion& motion = moving_motion_of(study);
    if (request.subject == Subject::Chart && !applies_to(request.chart, study)) {
        throw InputError(
            "", QObject::tr("this task has no %1 chart").arg(qt(quantity_name(request.chart))).toStdString());
    }
    return request.subject == Subject::Motion ? motion_csv(study, motion)
                                              : chart_csv(plot_of(request.chart, study));
} catch (const std::bad_alloc&) {
    throw std::runtime_error(
        QObject::tr("there is not enough memory for an export of that size").toStdString());
}

} // namespace lw
