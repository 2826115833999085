"""Running LibreOffice on many files at once."""

from acceptance.tools import run

AMERICAN, GERMAN = "en-US", "de-DE"


def converter(tmp_path_factory):
    """Open files in LibreOffice and save them again. Each locale has a profile of its own, which asks for no update."""
    profiles = tmp_path_factory.mktemp("profiles")

    def converted(files, target, locale=AMERICAN):
        folder, profile = tmp_path_factory.mktemp("files"), profiles / locale
        if not profile.exists():
            (profile / "user").mkdir(parents=True)
            (profile / "user/registrymodifications.xcu").write_text(preferences(locale))
        for name, content in files.items():
            (folder / name).write_bytes(content)
        options = (f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", target, "--outdir", "out")
        run("soffice", *options, *files, cwd=folder)
        return {path.stem: path for path in (folder / "out").iterdir()}

    return converted


def preferences(locale):
    values = [
        ("Setup/L10N", "ooSetupSystemLocale", locale),
        ("Office.Common/Misc", "CrashReport", "false"),
        ("Office.Jobs/Jobs/org.openoffice.Office.Jobs:Job['UpdateCheck']/Arguments", "AutoCheckEnabled", "false"),
    ]
    items = "".join(
        f'<item oor:path="/org.openoffice.{path}"><prop oor:name="{name}"><value>{value}</value></prop></item>'
        for path, name, value in values
    )
    return f'<?xml version="1.0"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'
