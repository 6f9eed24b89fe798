#pragma once

#include "ui/document/playback.h"

#include <QWidget>

class QLineEdit;

namespace lw {

/// Play, step, speed and assembly around the timeline. Its `actions()` also fill the Motion menu.
class TransportBar : public QWidget {
    Q_OBJECT

public:
    TransportBar(Document& document, Playback& playback);

private:
    QAction* add_command(const QString& icon, const QString& name, const QKeySequence& shortcut,
                         const std::function<void()>& run);
    void show_playhead();
    void seek_typed();

    Document& document_;
    Playback& playback_;
    QLineEdit* input_;
};

} // namespace lw
