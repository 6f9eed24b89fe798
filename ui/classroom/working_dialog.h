#pragma once

#include "ui/document/playback.h"

#include <QDialog>

class QTextBrowser;

namespace lw {

/// The working of the chosen linkage, which follows every edit and the playhead.
class WorkingDialog : public QDialog {
    Q_OBJECT

public:
    WorkingDialog(const Document& document, const Playback& playback, QWidget* parent);

signals:
    void report_wanted();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void show_design();
    void show_posture();

    const Document& document_;
    const Playback& playback_;
    QTextBrowser* design_;
    QTextBrowser* posture_;
    QWidget* picture_;
};

} // namespace lw
