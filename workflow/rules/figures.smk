rule figure:
    """Draw an experiment's figure."""
    input:
        paths.CUBE,
    output:
        [paths.FIGURE + "." + suffix for suffix in PLAN.settings.figures.formats],
        report(paths.PREVIEW, CAPTION, category="{paper}", labels=report_labels),
    params:
        recipe=recipe("figure"),
    log:
        paths.log("figure"),
    benchmark:
        paths.benchmark("figure")
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.plots.figure {params.recipe:q} " + FILES


rule table:
    """Write an experiment's table."""
    input:
        paths.CUBE,
    output:
        paths.FIGURE + ".csv",
        paths.FIGURE + ".tex",
    params:
        recipe=recipe("table"),
    log:
        paths.log("table"),
    benchmark:
        paths.benchmark("table")
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.plots.table {params.recipe:q} " + FILES
