#pragma once

#include "ui/document/file_commands.h"

#include <QWidget>

class QListWidget;

namespace lw {

/// Where the program starts: new designs, recent files, lessons and examples.
class StartPage : public QWidget {
    Q_OBJECT

public:
    StartPage(Document& document, FileCommands& files);

signals:
    void lesson_picked(const QString& path);
    void dismissed();

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QListWidget* add_list(const char* name, const QString& heading,
                          const std::function<void(const QVariant&)>& pick);

    QWidget* side_;
    QListWidget* recent_ = nullptr;
    QListWidget* lessons_ = nullptr;
};

} // namespace lw
