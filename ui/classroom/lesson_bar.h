#pragma once

#include "core/io/design/lesson_file.h"
#include "ui/document/file_commands.h"
#include "ui/document/playback.h"

#include <QWidget>

class QLabel;

namespace lw {

/// Leads through a lesson, over the live canvas. Its `actions()` turn the steps.
class LessonBar : public QWidget {
    Q_OBJECT

public:
    LessonBar(Document& document, FileCommands& files, Playback& playback);

    /// Says why if the file is no lesson.
    void open(const QString& path);

signals:
    void overlays_wanted(const lw::Overlays& overlays);
    void design_shown();

private:
    void go_to(std::size_t step);
    bool show_design(std::size_t step);
    void show_goal();
    void end();

    Document& document_;
    FileCommands& files_;
    Playback& playback_;
    Lesson lesson_;
    std::size_t step_ = 0;
    std::optional<std::size_t> design_of_; ///< The step whose design is open.
    bool loading_ = false;
    QLabel* title_;
    QLabel* text_;
    QLabel* goal_;
    QAction* back_;
    QAction* next_;
};

} // namespace lw
