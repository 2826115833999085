import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.*;
import java.util.regex.Pattern;
import org.openapitools.client.*;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

/** Calls the service through the generated Java client, and prints what it read. */
public class Calls {
  public static void main(String[] arguments) throws Exception {
    ApiClient client = new ApiClient();
    client.updateBaseUri(arguments[0]);
    ObjectMapper json = client.getObjectMapper();
    DiscountRateApi api = new DiscountRateApi(client);
    Map<String, Object> read = new HashMap<>();

    DiscountRateRequest firm =
        new DiscountRateRequest().unleveredRate(0.08).costOfDebt(0.06).debtToValue(0.3).riskFreeRate(0.04);
    read.put("wacc", api.discountRate(firm.taxRate(0.3)).getResults().getWacc());

    DiscountRateBatch cases = new DiscountRateBatch()
        .addCasesItem(json.convertValue(firm, DiscountRateCase.class).id("good"))
        .addCasesItem(json.convertValue(firm, DiscountRateCase.class).id("bad").taxRate(30.0));
    DiscountRateBatchAnswer batch = api.discountRateBatch(cases, null);
    DiscountRateCaseAnswer good = batch.getCases().get(0), bad = batch.getCases().get(1);
    read.put("batch", List.of(batch.getFailed(), good.getResults().getWacc(), bad.getId(), bad.getError().getCode()));

    try {
      api.discountRate(firm.taxRate(30.0));
    } catch (ApiException refusal) {
      Problem problem = json.readValue(refusal.getResponseBody(), Problem.class);
      read.put("problem", List.of(problem.getStatus(), problem.getCode(), problem.getErrors().get(0).getField()));
    }

    DiscountRateStep rates = json.convertValue(firm.taxRate(0.3), DiscountRateStep.class);
    ChainAnswer chained = new ChainApi(client).chain(new ChainRequest()
        .addStepsItem(new ChainStep().id("rates").discountRate(rates))
        .addStepsItem(new ChainStep().id("plant").npv(new NpvStep().cashFlows(List.of(-100.0, 121.0))))
        .addLinksItem(new ChainLink().source("rates.wacc").target("plant.discount_rate")));
    read.put("chain", List.of(
        chained.getResults().get("plant.npv"), chained.getSteps().get(1).getNpv().getResults().getIrr()));

    Map<String, Object> examples = new HashMap<>();
    for (ModelInfo model : new ServiceApi(client).listModels().getModels()) {
      examples.put(model.getName(), resultsOfExample(client, model));
    }
    read.put("examples", examples);
    System.out.println(json.writeValueAsString(read));
  }

  /** Goes through the model's own generated classes, found by name. */
  static Object resultsOfExample(ApiClient client, ModelInfo model) throws Exception {
    String method = Pattern.compile("-(.)").matcher(model.getName()).replaceAll(part -> part.group(1).toUpperCase());
    String stem = Character.toUpperCase(method.charAt(0)) + method.substring(1);
    Class<?> api = Class.forName("org.openapitools.client.api." + stem + "Api");
    Class<?> request = Class.forName("org.openapitools.client.model." + stem + "Request");
    Object answer = api.getMethod(method, request).invoke(
        api.getConstructor(ApiClient.class).newInstance(client),
        client.getObjectMapper().convertValue(model.getExample(), request));
    return answer.getClass().getMethod("getResults").invoke(answer);
  }
}
