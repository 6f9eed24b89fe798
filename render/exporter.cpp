#include "render/exporter.h"

#include "core/fabrication/layout.h"
#include "core/io/export/csv.h"
#include "core/io/export/dxf.h"
#include "core/io/export/svg.h"
#include "core/study/build.h"
#include "core/text/errors.h"
#include "core/text/text.h"
#include "core/views/plots.h"
#include "core/views/scene.h"
#include "core/views/sheet.h"
#include "render/qt_text.h"
#include "render/report.h"
#include "render/solid_files.h"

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

/// The last one is kept, since a preview and its export ask for it several times, and one in space is slow.
const Build& build_for(const Study& study, const ExportRequest& request) {
    struct Kept {
        Design design;
        Making making;
        Build build;
    };
    thread_local std::optional<Kept> kept;
    const Making making = is_cut(request) ? Making::Cut : Making::Solid;
    motion_of(study);
    if (!kept || kept->making != making || kept->design != study.design) {
        kept = Kept{study.design, making, build_of(study, making)};
    }
    return kept->build;
}

CuttingDrawing cutting_for(const Study& study, const ExportRequest& request) {
    CuttingDrawing cutting =
        cutting_drawing(build_for(study, request).assembly, study.design.parts.sheet_size, study.design.unit);
    cutting.drawing.title = request.name;
    return cutting;
}

std::string solid_file_for(const Study& study, const ExportRequest& request) {
    const Build& build = build_for(study, request);
    return to_solid_file({one_line(request.name), millimetres_in(study.design.unit),
                          request.subject == Subject::Parts
                              ? solids_apart(build.assembly, study.design.parts.sheet_size)
                              : assembled_solids(build.assembly, build.motion.at(request.input))},
                         request.format == Format::Step ? SolidFormat::Step : SolidFormat::Stl);
}

std::string pdf_for(const Study& study, const ExportRequest& request) {
    if (request.subject == Subject::Parts && study.design.parts.sheet_size) {
        const CuttingDrawing cutting = cutting_for(study, request);
        return to_pdf(cutting.drawing, static_cast<int>(cutting.sheets));
    }
    return request.subject == Subject::Report
               ? design_report(study, request.paper, request.input, request.name)
               : to_pdf(drawing_for(study, request));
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
                                                                          "png", "gif", "csv", "step"};
    return extensions[static_cast<std::size_t>(format)];
}

std::vector<Format> formats_of(Subject subject) {
    switch (subject) {
    case Subject::Sheet:
        return {Format::Pdf, Format::Svg, Format::Dxf, Format::Png};
    case Subject::Parts:
        return {Format::Dxf, Format::Svg, Format::Stl, Format::Pdf, Format::Step, Format::Csv};
    case Subject::Assembly:
        return {Format::Step, Format::Stl, Format::Pdf, Format::Svg, Format::Png};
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

bool is_cut(const ExportRequest& request) {
    return request.subject == Subject::Parts &&
           (request.format == Format::Dxf || request.format == Format::Svg || request.format == Format::Pdf);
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
    if (request.subject == Subject::Parts &&
        (is_cut(request) || build_for(study, request).motion.mechanism.is_planar())) {
        return cutting_for(study, request).drawing;
    }
    if (request.subject == Subject::Parts || request.subject == Subject::Assembly) {
        return assembly_sheet(study, build_for(study, request), request.paper, request.input, request.name);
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
    if (request.subject != Subject::Parts && request.subject != Subject::Assembly) {
        return {};
    }
    const Assembly& assembly = build_for(study, request).assembly;
    std::vector<std::string> warnings = assembly.notes;
    if (assembly.trouble) {
        warnings.insert(warnings.begin(), *assembly.trouble);
    }
    if (!is_cut(request)) {
        return warnings;
    }
    const CuttingDrawing cutting = cutting_for(study, request);
    if (cutting.sheets > 1) {
        warnings.push_back(
            QObject::tr("The parts need %1 sheets, which lie side by side. In a PDF each is a page.")
                .arg(cutting.sheets)
                .toStdString());
    }
    if (const QSize pages = pdf_pages_for(cutting.drawing);
        request.format == Format::Pdf && pages != QSize(1, 1) && !study.design.parts.sheet_size) {
        warnings.push_back(QObject::tr("A PDF page can be at most 5 m long, so the drawing is split into %1 "
                                       "× %2 pages, row by row. DXF and SVG keep it in one piece.")
                               .arg(pages.width())
                               .arg(pages.height())
                               .toStdString());
    }
    return warnings;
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
        return pdf_for(study, request);
    case Format::Svg:
        return to_svg(drawing_for(study, request));
    case Format::Dxf:
        return to_dxf(drawing_for(study, request), study.design.unit);
    case Format::Stl:
    case Format::Step:
        return solid_file_for(study, request);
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
    if (request.subject == Subject::Parts) {
        return bill_csv(build_for(study, request).assembly, study.design.unit);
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
