#include "app/commands.h"

#include "core/analysis/trace.h"
#include "core/drawing/scene.h"
#include "core/io/design_file.h"
#include "core/io/errors.h"
#include "core/io/files.h"
#include "core/io/result.h"
#include "core/io/svg.h"
#include "ui/export/formats.h"
#include "ui/main_window.h"

#include <QApplication>
#include <QFile>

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

} // namespace

void run(const SolveCommand& command) {
    const Study result = study(load_design(command.file));
    if (!command.save.empty()) {
        save_design(command.save, result.design);
    }
    print(command.json ? result_json(result) : result_report(result));
}

void run(const ExportCommand& command) {
    const std::string extension = extension_of(command.output);
    if (extension != "svg" && extension != "png") {
        throw InputError(command.output, "the extension must be .svg or .png");
    }
    const Study result = study(load_design(command.file));
    const View view{Viewport::fitting(scene_bounds(result), {1200, 800}, 60)};
    const Drawing drawing = scene(
        result, view, result.motion ? resting_input(*result.solution.chosen_linkage(), *result.motion) : 0);
    // A script's stderr is for our one message, not for Qt's remarks on a missing desktop.
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
        if (type == QtFatalMsg) {
            std::fprintf(stderr, "linkwright: %s\n", qPrintable(message));
        }
    });
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QtArguments arguments;
    const QGuiApplication fonts(arguments.count, arguments.values.data());
    write_file(command.output, extension == "svg" ? to_svg(drawing) : to_png(drawing, {1800, 1200}));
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
    window.show();
    window.start(QFile::decodeName(file.c_str()));
    return QApplication::exec();
}

} // namespace lw
