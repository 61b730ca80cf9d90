"""labctl show."""

from labctl.cli import options


def show(test: options.TestName, as_json: options.AsJson = False, data: options.Data = None) -> None:
    """Show one test: its readings and its result."""
    from labctl.cli.display import record_tables, tables

    with options.open_store(data) as store:
        found = store.view(store.find(test))
    if as_json:
        options.print_json(found.to_dict())
    else:
        tables.out.print(record_tables.whole_test(found))
