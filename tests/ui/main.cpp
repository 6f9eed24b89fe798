#include "ui/main_window.h"

#include <QApplication>
#include <QTemporaryDir>

#include <gtest/gtest.h>

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    // Settings and recovery copies go to a folder of their own, which a crash test's child process shares.
    std::optional<QTemporaryDir> home;
    if (!qEnvironmentVariableIsSet("LINKWRIGHT_TEST_HOME")) {
        const QByteArray path = home.emplace().path().toLocal8Bit();
        for (const char* variable :
             {"LINKWRIGHT_TEST_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
            qputenv(variable, path);
        }
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    lw::prepare_application();
    return RUN_ALL_TESTS();
}
