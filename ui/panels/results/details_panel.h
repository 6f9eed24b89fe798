#pragma once

#include "ui/document/playback.h"

#include <QWidget>

class QTableWidget;
class QPlainTextEdit;
class QTabWidget;

namespace lw {

/// The chosen linkage's dimensions and ranges, and what holds at the playhead.
class DetailsPanel : public QWidget {
    Q_OBJECT

public:
    DetailsPanel(const Document& document, const Playback& playback);

private:
    void show_study();
    void show_posture();
    void show_facts(QTableWidget& table, const std::vector<Fact>& rows) const;

    const Document& document_;
    const Playback& playback_;
    QTabWidget* tabs_;
    QTableWidget* dimensions_;
    QTableWidget* posture_;
    QTableWidget* summary_;
    bool had_forces_ = false;
    QPlainTextEdit* equation_;
};

} // namespace lw
