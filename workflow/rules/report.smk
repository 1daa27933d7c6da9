rule report_page:
    """Write the page that shows every claim beside its figure."""
    input:
        paths.CLAIMS,
        lambda wildcards: PLAN.report_inputs(),
    output:
        paths.REPORT,
    params:
        recipe=lambda wildcards: json.dumps(PLAN.report_recipe(config_arguments(workflow))),
    log:
        "data/logs/{scale}/report_page.log",
    benchmark:
        "data/benchmarks/{scale}/report_page.tsv"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "{JOB} report.page {params.recipe:q} " + FILES
