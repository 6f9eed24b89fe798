#pragma once

#include "ui/document/playback.h"

#include <QWidget>

class QTextBrowser;

namespace lw {

/// The derivation of the chosen linkage, which follows every edit and the playhead.
class DerivationPanel : public QWidget {
    Q_OBJECT

public:
    DerivationPanel(const Document& document, const Playback& playback);

signals:
    void report_wanted();
    void dismissed();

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
