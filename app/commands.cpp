#include "app/commands.h"

#include "core/io/result.h"
#include "core/study/rework.h"
#include "core/text/errors.h"
#include "core/text/text.h"
#include "core/views/scene.h"
#include "render/picture_decoding.h"
#include "render/qt_text.h"
#include "ui/main_window.h"

#include <QApplication>
#include <QFile>

#include <fmt/ranges.h>

#include <cstdio>

namespace lw {
namespace {

/// Qt keeps these for as long as its application lives.
struct QtArguments {
    int count = 1;
    std::string name = "linkwright";
    std::array<char*, 2> values{name.data(), nullptr};
};

void print(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw WriteError("standard output", std::generic_category().message(errno));
    }
}

Imported load(const Source& source) {
    TableOptions options = source.table;
    options.sweep = source.sweep ? radians(*source.sweep) : options.sweep;
    Imported imported = load_design_or_table(source.file, options);
    // The picture libraries have their own remarks on a damaged file.
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
    if (const std::optional<std::string> fault = picture_fault(imported.design.picture)) {
        imported.notes.push_back(*fault);
    }
    return imported;
}

/// A table's own name is an easy slip for an output's, and the table would be lost.
void refuse_to_overwrite_table(const std::string& source, const std::string& output) {
    std::error_code absent;
    if (extension_of(source) != "lkw" && std::filesystem::equivalent(source, output, absent)) {
        throw InputError(output, "is the input file: choose another name for the output");
    }
}

/// Fonts and painting without a display.
class Offscreen {
public:
    Offscreen() {
        // A script's standard error is for our messages, not for Qt's remarks on a missing desktop.
        qInstallMessageHandler(
            [](QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
                if (type == QtFatalMsg) {
                    tell(message.toStdString());
                }
            });
        qputenv("QT_QPA_PLATFORM", "offscreen");
        for (const char* desktop_setting : {"QT_QPA_PLATFORMTHEME", "QT_SCALE_FACTOR", "QT_FONT_DPI"}) {
            qunsetenv(desktop_setting);
        }
        // The language can change a font's letter shapes, and the time zone the length of a PDF.
        qputenv("TZ", "UTC");
        qputenv("LC_ALL", "C.UTF-8");
        application_.emplace(arguments_.count, arguments_.values.data());
    }

private:
    QtArguments arguments_;
    std::optional<QGuiApplication> application_;
};

ExportRequest request_for(const ExportCommand& command) {
    const std::string extension =
        extension_of(command.output) == "stp" ? "step" : extension_of(command.output);
    const auto* format = std::find_if(all_formats.begin(), all_formats.end(),
                                      [&](Format tried) { return extension_of(tried) == extension; });
    const auto list = [](const auto& formats) {
        std::vector<std::string_view> names;
        std::transform(formats.begin(), formats.end(), std::back_inserter(names),
                       [](Format one) { return extension_of(one); });
        return fmt::format("the extension must be {}.{}", names.size() > 1 ? "one of " : "",
                           fmt::join(names, ", ."));
    };
    if (format == all_formats.end()) {
        throw InputError(command.output, list(all_formats));
    }
    constexpr std::array usual{Subject::Sheet, Subject::Sheet,     Subject::Sheet,  Subject::Parts,
                               Subject::View,  Subject::Animation, Subject::Motion, Subject::Assembly};
    const Subject subject = command.subject.value_or(usual[static_cast<std::size_t>(*format)]);
    const std::vector<Format> formats = formats_of(subject);
    if (std::find(formats.begin(), formats.end(), *format) == formats.end()) {
        throw InputError(command.output, "for that export " + list(formats));
    }
    return {.subject = subject,
            .format = *format,
            .paper = command.paper,
            .pixels = command.pixels.value_or(*format == Format::Gif ? QSize(900, 600) : QSize(1800, 1200)),
            .chart = command.chart};
}

double input_to_draw(const ExportCommand& command, const Study& result) {
    if (!result.motion) {
        return 0;
    }
    const Motion& motion = *result.motion;
    if (!command.input) {
        return motion.resting;
    }
    const Interval range = motion.shown_branch().inputs;
    const double input = input_near(motion.shown_branch(), motion.input_travel,
                                    from_readable(*command.input, motion.input_travel));
    if (!range.contains(input)) {
        throw InputError("--input", fmt::format("must lie between {} and {} for this linkage",
                                                format_number(readable(range.low, motion.input_travel)),
                                                format_number(readable(range.high, motion.input_travel))));
    }
    return input;
}

} // namespace

void tell(std::string_view message) {
    std::fputs(fmt::format("linkwright: {}\n", one_line(message)).c_str(), stderr);
}

void run(const SolveCommand& command) {
    Imported imported = load(command.source);
    Study result = study(std::move(imported.design));
    if (command.round) {
        Reworked rounding = rounded_to_stock(result, {*command.round});
        if (!rounding.sketch) {
            throw std::runtime_error(rounding.outcome);
        }
        result.design.take_task(std::move(*rounding.sketch));
        result = study(std::move(result.design));
        imported.notes.push_back(rounding.outcome);
    }
    result.solution.notes.insert(result.solution.notes.begin(), imported.notes.begin(), imported.notes.end());
    if (!command.save.empty()) {
        refuse_to_overwrite_table(command.source.file, command.save);
        save_design(command.save, result.design);
    }
    print(command.json ? result_json(result) : result_report(result));
}

void run(const ExportCommand& command) {
    ExportRequest request = request_for(command);
    Imported imported = load(command.source);
    refuse_to_overwrite_table(command.source.file, command.output);
    PartSettings& parts = imported.design.parts;
    for (const PartSetting& setting : part_settings) {
        parts.*setting.value =
            command.parts.*setting.value ? command.parts.*setting.value : parts.*setting.value;
    }
    parts.sheet_size = command.parts.sheet_size ? command.parts.sheet_size : parts.sheet_size;
    const Study result = study(std::move(imported.design));
    request.name = result.design.name.empty() ? std::filesystem::path(command.source.file).stem().string()
                                              : result.design.name;
    request.input = input_to_draw(command, result);
    // The scene is laid out for a screen, and a larger picture only has finer pixels.
    const QSizeF page = QSizeF(request.pixels).scaled(900, 600, Qt::KeepAspectRatioByExpanding);
    request.view = {Viewport::fitting(scene_bounds(result, usual_camera(result)),
                                      {page.width(), page.height()}, scene_margin(result) + 10),
                    command.dark ? dark_palette : light_palette,
                    {.whole_motion = command.whole_motion},
                    usual_camera(result)};

    const Offscreen fonts;
    write_file(command.output, encode(result, request).value_or(""));
    for (const std::vector<std::string>& remarks : {imported.notes, warnings_for(result, request)}) {
        std::for_each(remarks.begin(), remarks.end(),
                      [](const std::string& remark) { tell("note: " + remark); });
    }
}

int run_window(const std::string& file) {
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        throw std::runtime_error(
            "there is no display for the window; 'linkwright solve' and 'linkwright export' need none");
    }
    QtArguments arguments;
    const QApplication application(arguments.count, arguments.values.data());
    prepare_application();
    MainWindow window;
    window.start(from_path(file));
    return QApplication::exec();
}

} // namespace lw
